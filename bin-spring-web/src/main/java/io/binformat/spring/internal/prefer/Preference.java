package io.binformat.spring.internal.prefer;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.upgrade.BlockingCalls;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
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
 * its response is read into, which the caller names last and no interceptor or filter is told. Nor
 * is one told the value of a body. So the builder, its clients and their calls are proxied.
 *
 * @param <B> the builder
 */
abstract class Preference<B> {
  private static final String NO_PREFERENCE = MediaType.ALL_VALUE;

  /** What one client can do. */
  interface Abilities {
    /** The Accept header for a target, as one value or as a stream, or null for none. */
    @Nullable String accept(ResolvableType target, MediaType bare);

    boolean takesUpgrades();

    /** Lets an upgrade see the answer, ahead of any status handler. */
    default void watch(Object response) {}

    /** Runs a method that makes the call, and again where an upgrade needs that. */
    @Nullable Object execute(Step step, @Nullable Upgrade upgrade, @Nullable String template)
        throws Throwable;
  }

  /** A client, with no abilities if it is to be left as it is. */
  record Built(Object client, @Nullable Abilities abilities) {}

  /**
   * The interfaces of the client, a request and its response, and the method that takes a value as
   * the body.
   */
  record Api(Class<?> client, Class<?> request, Class<?> response, String valueMethod) {}

  /** One of a response's methods, with its arguments. */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(FluentProxy<?> response, Method method, Object[] arguments)
      implements BlockingCalls.Attempt<Throwable> {
    @Override
    public @Nullable Object run() throws Throwable {
      return response.forward(method, arguments);
    }
  }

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

  /** Tells a request of the body that it has just been given; null if that stays as it is. */
  abstract void attach(Object request, @Nullable Upgrade upgrade, @Nullable String template);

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
        Abilities abilities = built.abilities();
        return abilities == null
            ? built.client()
            : new CallProxy(built.client(), abilities).as(api.client());
      }
      Object result = forward(method, arguments);
      return result != null && method.getName().equals("clone")
          ? decorate(builderType.cast(result))
          : result;
    }
  }

  /** For a client, and for each request that it starts. */
  private final class CallProxy extends FluentProxy<Object> {
    private final Abilities abilities;
    private @Nullable String template;
    private @Nullable Upgrade upgrade;

    /** What was last put in this request's Accept, which a later use of it may replace. */
    private volatile @Nullable String asked;

    CallProxy(Object target, Abilities abilities) {
      super(target);
      this.abilities = abilities;
    }

    @Override
    @Nullable Object call(Method method, Object[] arguments) throws Throwable {
      String name = method.getName();
      if (name.equals("retrieve")) {
        return retrieve(method, arguments);
      }
      Object result = forward(method, arguments);
      if (name.equals("uri")) {
        template = arguments[0] instanceof String given ? given : null;
      } else if (name.startsWith("body") && policy.routes() != null && abilities.takesUpgrades()) {
        boolean isValue =
            name.equals(api.valueMethod()) && method.getParameterTypes()[0] == Object.class;
        Type type =
            arguments[arguments.length - 1] instanceof ParameterizedTypeReference<?> reference
                ? reference.getType()
                : null;
        upgrade = isValue ? policy.upgradeOf(arguments[0], type) : null;
        attach(target, upgrade, template);
      }
      if (result == null || result == target) {
        return result;
      }
      if (builderType.isInstance(result)) {
        return decorate(builderType.cast(result));
      }
      return api.request().isInstance(result)
          ? new CallProxy(result, abilities).as(api.request())
          : result;
    }

    private Object retrieve(Method method, Object[] arguments) throws Throwable {
      Choice choice = new Choice();
      Upgrade body = upgrade;
      beforeSending(
          target,
          headers -> {
            choice.isCallersOwn = !ask(headers, choice.accept.get()) && namesOurs(headers);
            mention(body, headers);
          });
      Object response = requireNonNull(forward(method, arguments));
      if (body != null) {
        abilities.watch(response);
      }
      return new ResponseProxy(response, this, choice).as(api.response());
    }

    /** Leaves the caller's own Accept alone. Returns whether the header is now ours. */
    private boolean ask(HttpHeaders headers, @Nullable String accept) {
      String present = headers.getFirst(HttpHeaders.ACCEPT);
      String wanted = accept == null ? NO_PREFERENCE : accept;
      boolean isOurs = present == null ? !wanted.equals(NO_PREFERENCE) : present.equals(asked);
      if (isOurs) {
        asked = wanted;
        headers.set(HttpHeaders.ACCEPT, wanted);
      }
      return isOurs;
    }
  }

  private static void mention(@Nullable Upgrade upgrade, HttpHeaders headers) {
    if (upgrade != null
        && headers.getFirst(HttpHeaders.ACCEPT) == null
        && headers.getFirst(ContentTypes.UPGRADE_HEADER) != null) {
      headers.set(HttpHeaders.ACCEPT, upgrade.mention(null));
    }
  }

  private static boolean namesOurs(HttpHeaders headers) {
    return ContentTypes.mayNameOurs(headers.getFirst(HttpHeaders.ACCEPT));
  }

  /** The Accept header for one response's target. */
  private static final class Choice {
    final AtomicReference<String> accept = new AtomicReference<>();

    /** Whether the caller itself has named bin, and so may see it. */
    volatile boolean isCallersOwn;
  }

  /** For a response, whose methods take the target type as their only argument. */
  private final class ResponseProxy extends FluentProxy<Object> {
    private final CallProxy request;
    private final Choice choice;

    ResponseProxy(Object target, CallProxy request, Choice choice) {
      super(target);
      this.request = request;
      this.choice = choice;
    }

    @Override
    @Nullable Object call(Method method, Object[] arguments) throws Throwable {
      if (method.getReturnType() == api.response() || method.getDeclaringClass() == Object.class) {
        return forward(method, arguments);
      }
      Object argument = arguments.length == 1 && policy.prefer() ? arguments[0] : null;
      if (argument instanceof Class<?> type) {
        note(ResolvableType.forClass(type), method);
      } else if (argument instanceof ParameterizedTypeReference<?> reference) {
        note(ResolvableType.forType(reference), method);
      }
      Object result =
          request.abilities.execute(
              new Step(this, method, arguments), request.upgrade, request.template);
      return method.getName().startsWith("to")
          ? mapResult(
              result, it -> choice.isCallersOwn ? it : Entities.asJson(policy.formats(), it))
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
              : request.abilities.accept(type, isMany ? ContentTypes.STREAM : ContentTypes.VALUE);
      AtomicReference<String> accept = choice.accept;
      if (wanted == null || !(accept.compareAndSet(null, wanted) || wanted.equals(accept.get()))) {
        accept.set(NO_PREFERENCE);
      }
    }
  }
}
