package io.binformat.spring.internal.upgrade;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;

/**
 * Makes the calls of a blocking client, again where an {@link Upgrade} needs that. As that client's
 * last interceptor it sees a request leave and its answer come, whatever the others make of them.
 */
public final class BlockingCalls implements ClientHttpRequestInterceptor {
  /** One attempt at a call. */
  public interface Attempt<E extends Throwable> {
    @Nullable Object run() throws E;
  }

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Upgrade> running = new ThreadLocal<>();

  /**
   * Takes null for a call whose body stays as it is, and whether this is among the interceptors.
   */
  public <E extends Throwable> @Nullable Object run(
      @Nullable Upgrade upgrade, @Nullable String template, boolean isWatched, Attempt<E> attempt)
      throws E {
    // An interceptor may make a call of its own meanwhile.
    Upgrade outer = running.get();
    running.set(upgrade);
    try {
      return upgrade == null ? attempt.run() : runUpgraded(upgrade, template, isWatched, attempt);
    } finally {
      running.set(outer);
    }
  }

  private static <E extends Throwable> @Nullable Object runUpgraded(
      Upgrade upgrade, @Nullable String template, boolean isWatched, Attempt<E> attempt) throws E {
    upgrade.begin(template, isWatched);
    try {
      Object result = attempt.run();
      upgrade.finish(false);
      return result;
    } catch (RuntimeException e) {
      if (!upgrade.finish(true)) {
        throw e;
      }
      return attempt.run();
    } finally {
      upgrade.end();
    }
  }

  /** To be called ahead of any status handler. */
  public void check(ClientHttpResponse response) throws IOException {
    Upgrade upgrade = running.get();
    if (upgrade != null) {
      upgrade.answered(response.getStatusCode().value(), response.getHeaders());
      upgrade.requireTaken();
    }
  }

  @Override
  public ClientHttpResponse intercept(
      HttpRequest request, byte[] body, ClientHttpRequestExecution next) throws IOException {
    Upgrade upgrade = running.get();
    if (upgrade == null) {
      return next.execute(request, body);
    }
    upgrade.sending(request.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE));
    ClientHttpResponse response = next.execute(request, body);
    upgrade.answered(response.getStatusCode().value(), response.getHeaders());
    return response;
  }
}
