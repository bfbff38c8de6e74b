package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.upgrade.BlockingCalls;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.io.IOException;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.ArrayList;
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
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.InterceptingClientHttpRequestFactory;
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

  private final BlockingCalls calls = new BlockingCalls();

  /** Without the interceptors, which its getter adds. */
  private ClientHttpRequestFactory transport = super.getRequestFactory();

  PreferringTemplate(ClientPolicy policy) {
    this.policy = policy;
  }

  @Override
  public <T> RequestCallback acceptHeaderRequestCallback(Class<T> target) {
    return new Call(super.acceptHeaderRequestCallback(target), target, false, null);
  }

  @Override
  public <T> RequestCallback httpEntityCallback(@Nullable Object body) {
    Upgrade upgrade = upgradeOf(body);
    return new Call(
        super.httpEntityCallback(withBody(body, upgrade)), null, hasOwnAccept(body), upgrade);
  }

  @Override
  public <T> RequestCallback httpEntityCallback(@Nullable Object body, Type target) {

    Upgrade upgrade = upgradeOf(body);
    return new Call(
        super.httpEntityCallback(withBody(body, upgrade), target),
        target,
        hasOwnAccept(body),
        upgrade);
  }

  private static boolean hasOwnAccept(@Nullable Object body) {
    return body instanceof HttpEntity<?> entity
        && entity.getHeaders().getFirst(HttpHeaders.ACCEPT) != null;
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
  @SuppressWarnings("unchecked") // The result is the extractor's.
  protected <T extends @Nullable Object> @Nullable T doExecute(
      URI url,
      @Nullable String template,
      @Nullable HttpMethod method,
      @Nullable RequestCallback callback,
      @Nullable ResponseExtractor<T> extractor) {
    Call call = callback instanceof Call ours ? ours : null;
    BlockingCalls.Attempt<RuntimeException> attempt =
        new BlockingCalls.Attempt<>() {
          @Override
          public @Nullable Object run() {
            return PreferringTemplate.super.doExecute(url, template, method, callback, extractor);
          }
        };
    String outerRoute = policy.formats().enterClientRoute(template);
    try {
      Object result = calls.run(call == null ? null : call.upgrade, template, isWatched(), attempt);
      return (T)
          (result != null && call != null && call.hasNamedBin
              ? Entities.asJson(policy.formats(), result)
              : result);
    } finally {
      policy.formats().enterClientRoute(outerRoute);
    }
  }

  private boolean isWatched() {
    return policy.routes() != null && !getInterceptors().isEmpty();
  }

  @Override
  public void setRequestFactory(ClientHttpRequestFactory factory) {
    super.setRequestFactory(factory);
    transport = factory;
  }

  @Override
  public ClientHttpRequestFactory getRequestFactory() {
    if (!isWatched()) {
      return super.getRequestFactory();
    }
    List<ClientHttpRequestInterceptor> interceptors = new ArrayList<>(getInterceptors());
    interceptors.add(calls);
    return new InterceptingClientHttpRequestFactory(transport, interceptors);
  }

  @Override
  protected void handleResponse(URI url, HttpMethod method, ClientHttpResponse response)
      throws IOException {
    calls.check(response);
    super.handleResponse(url, method, response);
  }

  private final class Call implements RequestCallback {
    private final RequestCallback standard;
    private final @Nullable Type target;
    private final boolean hasOwnAccept;
    final @Nullable Upgrade upgrade;
    boolean hasNamedBin;

    Call(
        RequestCallback standard,
        @Nullable Type target,
        boolean hasOwnAccept,
        @Nullable Upgrade upgrade) {
      this.hasOwnAccept = hasOwnAccept;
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
      if (policy.prefer() && ours != null && target != null && usual != null && !hasOwnAccept) {
        List<MediaType> types = ours.preferred(ResolvableType.forType(target)).types();
        if (!types.isEmpty()) {
          headers.set(HttpHeaders.ACCEPT, MediaType.toString(types) + ", " + usual);
          hasNamedBin = true;
        }
      }
      if (upgrade != null && upgrade.asks() && !hasNamedBin && !hasOwnAccept) {
        headers.set(HttpHeaders.ACCEPT, upgrade.mention(usual));
      }
      hasNamedBin |= upgrade != null && !ContentTypes.mayNameOurs(usual);
    }
  }
}
