package io.binformat.spring.internal.prefer;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.BinFormat;
import io.binformat.spring.internal.format.Formats;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * Makes a fluent client ask for bin where that is safe. Whether it is depends on the type that the
 * response is read into, which the caller names last and no interceptor or filter is told. So the
 * builder, its clients and their calls are proxied, only to see that type.
 *
 * @param <B> the builder
 */
abstract class Preference<B> {
  private static final String OTHERS = ", application/json;q=0.9, */*;q=0.8";
  private static final String NO_PREFERENCE = MediaType.ALL_VALUE;

  /** A client, and the test of whether it reads a type from bin as it does from JSON. */
  record Built(Object client, Predicate<ResolvableType> sameAsJson) {}

  /** The interfaces of the client, a request and its response. */
  record Api(Class<?> client, Class<?> request, Class<?> response) {}

  private final Class<B> builderType;
  private final Api api;
  private final String acceptOne;
  private final String acceptMany;

  Preference(Class<B> builderType, Api api, Formats formats) {
    this.builderType = builderType;
    this.api = api;
    this.acceptOne = formats.label(BinFormat.VALUE) + OTHERS;
    this.acceptMany = formats.label(BinFormat.STREAM) + OTHERS;
  }

  abstract Built build(B builder);

  /** Has the action run on a request's headers just before it is sent. */
  abstract void beforeSending(Object request, Consumer<HttpHeaders> action);

  public final B decorate(B builder) {
    return builderType.cast(new BuilderProxy(builder).as(builderType));
  }

  private final class BuilderProxy extends FluentProxy<B> {
    BuilderProxy(B builder) {
      super(builder);
    }

    @Override
    @Nullable Object call(Method method, Object[] arguments) throws Throwable {
      if (method.getName().equals("build")) {
        Built built = build(target);
        return new CallProxy(built.client(), built.sameAsJson()).as(api.client());
      }
      Object result = forward(method, arguments);
      return result != null && method.getName().equals("clone")
          ? decorate(builderType.cast(result))
          : result;
    }
  }

  /** For a client, and for each request that it starts. */
  private final class CallProxy extends FluentProxy<Object> {
    private final Predicate<ResolvableType> sameAsJson;

    CallProxy(Object target, Predicate<ResolvableType> sameAsJson) {
      super(target);
      this.sameAsJson = sameAsJson;
    }

    @Override
    @Nullable Object call(Method method, Object[] arguments) throws Throwable {
      if (method.getName().equals("retrieve")) {
        AtomicReference<String> accept = new AtomicReference<>();
        beforeSending(target, headers -> ask(headers, accept.get()));
        Object response = requireNonNull(forward(method, arguments));
        return new ResponseProxy(response, sameAsJson, accept).as(api.response());
      }
      Object result = forward(method, arguments);
      if (result == null || result == target) {
        return result;
      }
      if (builderType.isInstance(result)) {
        return decorate(builderType.cast(result));
      }
      return api.request().isInstance(result)
          ? new CallProxy(result, sameAsJson).as(api.request())
          : result;
    }

    /**
     * Leaves the caller's own Accept alone, but not one from an earlier use of the same request.
     */
    private void ask(HttpHeaders headers, @Nullable String accept) {
      String present = headers.getFirst(HttpHeaders.ACCEPT);
      boolean prefers = accept != null && !accept.equals(NO_PREFERENCE);
      if (present == null ? prefers : present.equals(acceptOne) || present.equals(acceptMany)) {
        headers.set(HttpHeaders.ACCEPT, prefers ? accept : NO_PREFERENCE);
      }
    }
  }

  /** For a response, whose methods take the target type as their only argument. */
  private final class ResponseProxy extends FluentProxy<Object> {
    private final Predicate<ResolvableType> sameAsJson;
    private final AtomicReference<String> accept;

    ResponseProxy(
        Object target, Predicate<ResolvableType> sameAsJson, AtomicReference<String> accept) {
      super(target);
      this.sameAsJson = sameAsJson;
      this.accept = accept;
    }

    @Override
    @Nullable Object call(Method method, Object[] arguments) throws Throwable {
      Object argument = arguments.length == 1 ? arguments[0] : null;
      if (argument instanceof Class<?> type) {
        note(ResolvableType.forClass(type), method);
      } else if (argument instanceof ParameterizedTypeReference<?> reference) {
        note(ResolvableType.forType(reference), method);
      }
      return forward(method, arguments);
    }

    private void note(ResolvableType type, Method method) {
      boolean isMany = method.getName().endsWith("Flux");
      // A server may mean a stream of lists, or one list, and JSON does not tell them apart.
      boolean isAmbiguous =
          isMany && (type.isArray() || Iterable.class.isAssignableFrom(type.toClass()));
      String wanted = isMany ? acceptMany : acceptOne;
      boolean isSafe = !isAmbiguous && sameAsJson.test(type);
      if (!isSafe || !(accept.compareAndSet(null, wanted) || wanted.equals(accept.get()))) {
        accept.set(NO_PREFERENCE);
      }
    }
  }
}
