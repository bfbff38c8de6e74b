package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.upgrade.Upgrade;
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
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpResponse;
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

  /** For {@link #handleResponse}, which is not told the request. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Upgrade> running = new ThreadLocal<>();

  PreferringTemplate(ClientPolicy policy) {
    this.policy = policy;
  }

  @Override
  public <T> RequestCallback acceptHeaderRequestCallback(Class<T> target) {
    return new Call(super.acceptHeaderRequestCallback(target), target, null);
  }

  @Override
  public <T> RequestCallback httpEntityCallback(@Nullable Object body) {
    Upgrade upgrade = upgradeOf(body);
    return new Call(super.httpEntityCallback(withBody(body, upgrade)), null, upgrade);
  }

  @Override
  public <T> RequestCallback httpEntityCallback(@Nullable Object body, Type target) {
    boolean hasOwnAccept =
        body instanceof HttpEntity<?> entity
            && entity.getHeaders().getFirst(HttpHeaders.ACCEPT) != null;
    Upgrade upgrade = upgradeOf(body);
    return new Call(
        super.httpEntityCallback(withBody(body, upgrade), target),
        hasOwnAccept ? null : target,
        upgrade);
  }

  private @Nullable Upgrade upgradeOf(@Nullable Object body) {
    ClientConverter ours = ClientConverter.among(getMessageConverters());
    if (ours == null || policy.routes() == null || !ours.takesUpgrades()) {
      return null;
    }
    return policy.upgradeOf(
        body instanceof HttpEntity<?> entity ? entity.getBody() : body,
        body instanceof RequestEntity<?> request ? request.getType() : null);
  }

  private static @Nullable Object withBody(@Nullable Object body, @Nullable Upgrade upgrade) {
    if (upgrade == null) {
      return body;
    }
    // Of the ways to make an entity with headers, this one is the same on Spring 6 and 7.
    return body instanceof HttpEntity<?> entity
        ? ResponseEntity.ok().headers(entity.getHeaders()).body(upgrade)
        : upgrade;
  }

  @Override
  protected <T extends @Nullable Object> @Nullable T doExecute(
      URI url,
      @Nullable String template,
      @Nullable HttpMethod method,
      @Nullable RequestCallback callback,
      @Nullable ResponseExtractor<T> extractor) {
    Upgrade upgrade = callback instanceof Call call ? call.upgrade : null;
    // An interceptor may make a call of its own meanwhile.
    Upgrade outer = running.get();
    running.set(upgrade);
    String outerRoute = policy.formats().enterClientRoute(template);
    T result;
    try {
      if (upgrade != null) {
        upgrade.begin(template);
      }
      result = super.doExecute(url, template, method, callback, extractor);
    } catch (Upgrade.NotTaken e) {
      result = super.doExecute(url, template, method, callback, extractor);
    } finally {
      running.set(outer);
      policy.formats().enterClientRoute(outerRoute);
    }
    return result != null && callback instanceof Call call && call.hasNamedBin
        ? Entities.asJson(policy.formats(), result)
        : result;
  }

  @Override
  protected void handleResponse(URI url, HttpMethod method, ClientHttpResponse response)
      throws IOException {
    Upgrade upgrade = running.get();
    if (upgrade != null
        && upgrade.needsResend(
            response.getStatusCode().value(), response.getHeaders().getFirst(HttpHeaders.ACCEPT))) {
      throw new Upgrade.NotTaken();
    }
    super.handleResponse(url, method, response);
  }

  private final class Call implements RequestCallback {
    private final RequestCallback standard;
    private final @Nullable Type target;
    final @Nullable Upgrade upgrade;
    boolean hasNamedBin;

    /** Takes no target for a call that is not to ask for bin. */
    Call(RequestCallback standard, @Nullable Type target, @Nullable Upgrade upgrade) {
      this.standard = standard;
      this.target = target;
      this.upgrade = upgrade;
    }

    @Override
    public void doWithRequest(ClientHttpRequest request) throws IOException {
      standard.doWithRequest(request);
      HttpHeaders headers = request.getHeaders();
      String usual = headers.getFirst(HttpHeaders.ACCEPT);
      ClientConverter ours = ClientConverter.among(getMessageConverters());
      if (policy.prefer() && ours != null && target != null && usual != null) {
        List<MediaType> types = ours.preferred(ResolvableType.forType(target)).types();
        if (!types.isEmpty()) {
          headers.set(HttpHeaders.ACCEPT, MediaType.toString(types) + ", " + usual);
          hasNamedBin = true;
        }
      }
      hasNamedBin |= upgrade != null && upgrade.mention(headers);
    }
  }
}
