package io.binformat.spring.internal.prefer;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.ContentTypes;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * Decorates one of Boot's client builders. Whether a call can ask for bin depends on the type that
 * its response is read into, which the caller names last and no interceptor or filter is told. So
 * the builder, its clients and their calls are proxied, only to see that type.
 *
 * @param <B> the builder
 */
abstract class Preference<B> {
  private static final String NO_PREFERENCE = MediaType.ALL_VALUE;

  /** Gives the Accept header for a target, as one value or as a stream, or null for none. */
  interface Chooser {
    @Nullable String accept(ResolvableType target, MediaType bare);
  }

  /** A client, with no chooser if it does not prefer bin. */
  record Built(Object client, @Nullable Chooser chooser) {}

  /** The interfaces of the client, a request and its response. */
  record Api(Class<?> client, Class<?> request, Class<?> response) {}

  final ClientPolicy policy;
  private final Class<B> builderType;
  private final Api api;

  Preference(ClientPolicy policy, Class<B> builderType, Api api) {
    this.policy = policy;
    this.builderType = builderType;
    this.api = api;
  }

  abstract Built build(B builder);

  /** Has the action run on a request's headers just before it is sent. */
  abstract void beforeSending(Object request, Consumer<HttpHeaders> action);

  /** Applies a function to what one of a response's methods gives, now or later. */
  abstract @Nullable Object mapResult(@Nullable Object result, UnaryOperator<Object> function);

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
        Chooser chooser = built.chooser();
        return chooser == null
            ? built.client()
            : new CallProxy(built.client(), chooser).as(api.client());
      }
      Object result = forward(method, arguments);
      return result != null && method.getName().equals("clone")
          ? decorate(builderType.cast(result))
          : result;
    }
  }

  /** For a client, and for each request that it starts. */
  private final class CallProxy extends FluentProxy<Object> {
    private final Chooser chooser;

    /** What was last put in this request's Accept, which a later use of it may replace. */
    private volatile @Nullable String asked;

    CallProxy(Object target, Chooser chooser) {
      super(target);
      this.chooser = chooser;
    }

    @Override
    @Nullable Object call(Method method, Object[] arguments) throws Throwable {
      if (method.getName().equals("retrieve")) {
        Choice choice = new Choice();
        beforeSending(target, headers -> choice.wasSent = ask(headers, choice.accept.get()));
        Object response = requireNonNull(forward(method, arguments));
        return new ResponseProxy(response, chooser, choice).as(api.response());
      }
      Object result = forward(method, arguments);
      if (result == null || result == target) {
        return result;
      }
      if (builderType.isInstance(result)) {
        return decorate(builderType.cast(result));
      }
      return api.request().isInstance(result)
          ? new CallProxy(result, chooser).as(api.request())
          : result;
    }

    /** Leaves the caller's own Accept alone. Returns whether it has asked for bin. */
    private boolean ask(HttpHeaders headers, @Nullable String accept) {
      String present = headers.getFirst(HttpHeaders.ACCEPT);
      String wanted = accept == null ? NO_PREFERENCE : accept;
      if (present == null ? !wanted.equals(NO_PREFERENCE) : present.equals(asked)) {
        asked = wanted;
        headers.set(HttpHeaders.ACCEPT, wanted);
        return !wanted.equals(NO_PREFERENCE);
      }
      return false;
    }
  }

  /** The Accept header for one response's target. */
  private static final class Choice {
    final AtomicReference<String> accept = new AtomicReference<>();
    volatile boolean wasSent;
  }

  /** For a response, whose methods take the target type as their only argument. */
  private final class ResponseProxy extends FluentProxy<Object> {
    private final Chooser chooser;
    private final Choice choice;

    ResponseProxy(Object target, Chooser chooser, Choice choice) {
      super(target);
      this.chooser = chooser;
      this.choice = choice;
    }

    @Override
    @Nullable Object call(Method method, Object[] arguments) throws Throwable {
      Object argument = arguments.length == 1 ? arguments[0] : null;
      if (argument instanceof Class<?> type) {
        note(ResolvableType.forClass(type), method);
      } else if (argument instanceof ParameterizedTypeReference<?> reference) {
        note(ResolvableType.forType(reference), method);
      }
      Object result = forward(method, arguments);
      return method.getName().startsWith("toEntity")
          ? mapResult(result, it -> choice.wasSent ? Entities.asJson(policy.formats(), it) : it)
          : result;
    }

    private void note(ResolvableType type, Method method) {
      boolean isMany = method.getName().endsWith("Flux");
      // A server may mean a stream of lists, or one list, and JSON does not tell them apart.
      boolean isAmbiguous =
          isMany && (type.isArray() || Iterable.class.isAssignableFrom(type.toClass()));
      String wanted =
          isAmbiguous
              ? null
              : chooser.accept(type, isMany ? ContentTypes.STREAM : ContentTypes.VALUE);
      AtomicReference<String> accept = choice.accept;
      if (wanted == null || !(accept.compareAndSet(null, wanted) || wanted.equals(accept.get()))) {
        accept.set(NO_PREFERENCE);
      }
    }
  }
}
