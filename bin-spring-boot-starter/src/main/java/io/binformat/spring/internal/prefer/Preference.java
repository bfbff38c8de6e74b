package io.binformat.spring.internal.prefer;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.BinFormat;
import io.binformat.spring.internal.format.Formats;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Makes a fluent client ask for bin where that is safe. Whether it is depends on the type that the
 * response is read into, which the caller names last and no interceptor or filter is told. So the
 * builder, its clients and their calls are proxied, only to see that type.
 *
 * @param <B> the builder
 */
abstract class Preference<B> {
  private static final String OTHERS = ", application/json;q=0.9, */*;q=0.8";

  /** A client, and the test of whether it reads a type from bin as it does from JSON. */
  record Built(Object client, Predicate<ResolvableType> sameAsJson) {}

  /** The interfaces of the client, a request and its response. */
  record Api(Class<?> client, Class<?> request, Class<?> response) {}

  private interface Call {
    @Nullable Object invoke(Method method, @Nullable Object[] arguments) throws Throwable;
  }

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
    Call call =
        (method, arguments) -> {
          if (method.getName().equals("build")) {
            Built built = build(builder);
            return follow(built.client(), api.client(), built.sameAsJson());
          }
          Object result = invoke(builder, method, arguments);
          return method.getName().equals("clone") ? decorate(builderType.cast(result)) : result;
        };
    return builderType.cast(proxy(builder, builderType, call));
  }

  /** Proxies a client or a request. */
  private Object follow(Object target, Class<?> type, Predicate<ResolvableType> sameAsJson) {
    Call call =
        (method, arguments) -> {
          if (method.getName().equals("retrieve")) {
            AtomicReference<String> accept = new AtomicReference<>();
            beforeSending(target, headers -> ask(headers, accept.get()));
            return watch(requireNonNull(invoke(target, method, arguments)), accept, sameAsJson);
          }
          Object result = invoke(target, method, arguments);
          if (builderType.isInstance(result)) {
            return decorate(builderType.cast(result));
          }
          return result != null && type == api.client() && api.request().isInstance(result)
              ? follow(result, api.request(), sameAsJson)
              : result;
        };
    return proxy(target, type, call);
  }

  /** Proxies a response, whose methods take the target type as their only argument. */
  private Object watch(
      Object response, AtomicReference<String> accept, Predicate<ResolvableType> sameAsJson) {
    Call call =
        (method, arguments) -> {
          ResolvableType target = arguments.length == 1 ? typeOf(arguments[0]) : null;
          if (target != null) {
            boolean isMany = method.getName().endsWith("Flux");
            // JSON has no way to tell a stream of lists from a list, and a server may mean either.
            boolean isAmbiguous =
                isMany && (target.isArray() || Iterable.class.isAssignableFrom(target.toClass()));
            String wanted =
                isAmbiguous || !sameAsJson.test(target) ? "" : isMany ? acceptMany : acceptOne;
            accept.updateAndGet(earlier -> earlier == null || earlier.equals(wanted) ? wanted : "");
          }
          return invoke(response, method, arguments);
        };
    return proxy(response, api.response(), call);
  }

  /** Leaves the caller's own Accept alone, but not one from an earlier use of the same request. */
  private void ask(HttpHeaders headers, @Nullable String accept) {
    String present = headers.getFirst(HttpHeaders.ACCEPT);
    if (present == null || present.equals(acceptOne) || present.equals(acceptMany)) {
      if (StringUtils.hasLength(accept)) {
        headers.set(HttpHeaders.ACCEPT, accept);
      } else if (present != null) {
        headers.set(HttpHeaders.ACCEPT, MediaType.ALL_VALUE);
      }
    }
  }

  private static @Nullable ResolvableType typeOf(@Nullable Object argument) {
    if (argument instanceof ParameterizedTypeReference<?> reference) {
      return ResolvableType.forType(reference);
    }
    return argument instanceof Class<?> type ? ResolvableType.forClass(type) : null;
  }

  @SuppressWarnings("ReferenceEquality") // A fluent method returns its own object.
  private static Object proxy(Object target, Class<?> type, Call call) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (ReflectionUtils.isEqualsMethod(method)) {
            return proxy == arguments[0];
          }
          Object result = call.invoke(method, arguments == null ? new Object[0] : arguments);
          return result == target ? proxy : result;
        };
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  private static @Nullable Object invoke(Object target, Method method, @Nullable Object[] arguments)
      throws Throwable {
    return AopUtils.invokeJoinpointUsingReflection(target, method, arguments);
  }
}
