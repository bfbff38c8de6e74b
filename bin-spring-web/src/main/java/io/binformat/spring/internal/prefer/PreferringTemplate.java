package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.converter.ClientConverter;
import java.io.IOException;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.web.client.RequestCallback;
import org.springframework.web.client.ResponseExtractor;
import org.springframework.web.client.RestTemplate;

/**
 * A {@code RestTemplate} that follows the {@link ClientPolicy}. An interceptor could not: it is not
 * told the type that a response is read into, and it makes a template buffer every upload.
 */
@SuppressWarnings("removal") // Supported for as long as Spring has it.
final class PreferringTemplate extends RestTemplate {
  private final ClientPolicy policy;

  PreferringTemplate(ClientPolicy policy) {
    this.policy = policy;
  }

  @Override
  public <T> RequestCallback acceptHeaderRequestCallback(Class<T> target) {
    return new Call(super.acceptHeaderRequestCallback(target), target);
  }

  @Override
  public <T> RequestCallback httpEntityCallback(@Nullable Object body, Type target) {
    boolean hasOwnAccept =
        body instanceof HttpEntity<?> entity
            && entity.getHeaders().getFirst(HttpHeaders.ACCEPT) != null;
    return new Call(super.httpEntityCallback(body, target), hasOwnAccept ? null : target);
  }

  @Override
  protected <T extends @Nullable Object> @Nullable T doExecute(
      URI url,
      @Nullable String template,
      @Nullable HttpMethod method,
      @Nullable RequestCallback callback,
      @Nullable ResponseExtractor<T> extractor) {
    T result = super.doExecute(url, template, method, callback, extractor);
    return callback instanceof Call call && call.hasNamedBin
        ? Entities.asJson(policy.formats(), result)
        : result;
  }

  private final class Call implements RequestCallback {
    private final RequestCallback standard;
    private final @Nullable Type target;
    boolean hasNamedBin;

    /** Takes no target for a call that is not to ask for bin. */
    Call(RequestCallback standard, @Nullable Type target) {
      this.standard = standard;
      this.target = target;
    }

    @Override
    public void doWithRequest(ClientHttpRequest request) throws IOException {
      standard.doWithRequest(request);
      ClientConverter ours = ClientConverter.among(getMessageConverters());
      if (policy.prefer() && ours != null && target != null) {
        List<MediaType> types = ours.preferred(ResolvableType.forType(target)).types();
        String usual = request.getHeaders().getFirst(HttpHeaders.ACCEPT);
        if (!types.isEmpty() && usual != null) {
          request.getHeaders().set(HttpHeaders.ACCEPT, MediaType.toString(types) + ", " + usual);
          hasNamedBin = true;
        }
      }
    }
  }
}
