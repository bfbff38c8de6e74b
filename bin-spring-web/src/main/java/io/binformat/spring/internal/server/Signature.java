package io.binformat.spring.internal.server;

import io.binformat.spring.internal.server.Negotiator.Offer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import org.springframework.web.method.HandlerMethod;

/**
 * The bodies that a handler declares, less entities and asynchronous wrappers.
 *
 * @param result the type of the response's value, or of its elements; null if it has no body
 * @param body the parameter that takes the request's body, if there is one
 * @param bodyType the type of that body, or of its elements
 */
public record Signature(
    @Nullable ResolvableType result,
    Offer.Cardinality cardinality,
    @Nullable MethodParameter body,
    @Nullable ResolvableType bodyType) {
  private static final List<Class<?>> WRAPPERS =
      List.of(
          HttpEntity.class,
          Optional.class,
          CompletionStage.class,
          Callable.class,
          DeferredResult.class,
          WebAsyncTask.class);

  private static final String MVC = "org.springframework.web.servlet.";
  private static final String EMITTER = MVC + "mvc.method.annotation.ResponseBodyEmitter";

  /** What a handler may return that is no value to convert. */
  private static final Set<String> NO_VALUES =
      Set.of(
          "void",
          "java.lang.Void",
          "kotlin.Unit",
          "org.springframework.http.HttpHeaders",
          "org.springframework.http.codec.ServerSentEvent",
          MVC + "ModelAndView",
          MVC + "mvc.method.annotation.SseEmitter",
          MVC + "mvc.method.annotation.StreamingResponseBody");

  private record Content(ResolvableType type, boolean isMany, boolean isInEntity) {}

  static Signature of(HandlerMethod handler) {
    MethodParameter body = null;
    for (MethodParameter parameter : handler.getMethodParameters()) {
      if (parameter.hasParameterAnnotation(RequestBody.class)
          || HttpEntity.class.isAssignableFrom(parameter.getParameterType())) {
        body = parameter;
      }
    }
    ResolvableType bodyType = body == null ? null : contentOf(body).type;
    Content result = contentOf(handler.getReturnType());
    Class<?> raw = result.type.toClass();
    if (raw.getName().equals(EMITTER)) {
      return new Signature(
          ResolvableType.forClass(Object.class), Offer.Cardinality.LIVE, body, bodyType);
    }
    boolean isBody =
        result.isInEntity || raw == ProblemDetail.class || isResponseBody(handler.getReturnType());
    return new Signature(
        isBody && !NO_VALUES.contains(raw.getName()) ? result.type : null,
        result.isMany ? Offer.Cardinality.MANY : Offer.Cardinality.ONE,
        body,
        bodyType);
  }

  /** Whether the request's body is a {@code Flux} or a {@code Stream}. */
  boolean takesMany() {
    return body != null && contentOf(body).isMany;
  }

  public static boolean isResponseBody(MethodParameter returnType) {
    return returnType.hasMethodAnnotation(ResponseBody.class)
        || AnnotatedElementUtils.hasAnnotation(returnType.getContainingClass(), ResponseBody.class);
  }

  /** Whether an object is something other than a body's value, such as an async result. */
  public static boolean isNoValue(Object returned) {
    for (Class<?> wrapper : WRAPPERS) {
      if (wrapper != Optional.class && wrapper.isInstance(returned)) {
        return true;
      }
    }
    return NO_VALUES.contains(returned.getClass().getName());
  }

  /** The type of the value, or of the elements, that a parameter or a result stands for. */
  public static ResolvableType valueTypeOf(MethodParameter parameter) {
    return contentOf(parameter).type;
  }

  private static Content contentOf(MethodParameter parameter) {
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    boolean isInEntity = false;
    while (true) {
      Class<?> raw = type.toClass();
      ReactiveAdapter reactive = ReactiveAdapterRegistry.getSharedInstance().getAdapter(raw);
      boolean isMany = raw == Stream.class || (reactive != null && reactive.isMultiValue());
      if (!isMany
          && reactive == null
          && WRAPPERS.stream().noneMatch(it -> it.isAssignableFrom(raw))) {
        // Jackson 2's wrapper may hold anything.
        boolean isWrapper = raw.getSimpleName().equals("MappingJacksonValue");
        return new Content(
            isWrapper ? ResolvableType.forClass(Object.class) : type, false, isInEntity);
      }
      isInEntity |= HttpEntity.class.isAssignableFrom(raw);
      ResolvableType inner = type.getGeneric();
      type = inner.resolve() == null ? ResolvableType.forClass(Object.class) : inner;
      if (isMany) {
        return new Content(type, true, isInEntity);
      }
    }
  }
}
