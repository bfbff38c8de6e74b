package io.binformat.spring.internal.mvc;

import io.binformat.internal.spi.BoundedCache;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.json.ViewAndFilters;
import io.binformat.spring.internal.server.Decision;
import io.binformat.spring.internal.server.Negotiator.Offer;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.util.CollectionUtils;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Stands ahead of an adapter's or an exception resolver's return value handlers. For a caller who
 * gets bin, it has them answer in JSON to a {@link HeldResponse}, so that advice, views and the
 * choice of converter are JSON's own, and then sends the value that they arrived at.
 */
final class ResultHandler implements HandlerMethodReturnValueHandler {
  /** What Spring's own exception handler says of any unreadable body. */
  private static final String GENERIC_DETAIL = "Failed to read request";

  private static final int MAX_HANDLINGS = 16_384;

  /** An async result has the same method as the handler's first, and other types. */
  private record Key(
      @Nullable Method method, Class<?> owner, Class<?> kind, Class<?> type, Type genericType) {}

  private final Mvc mvc;
  private final JsonConverters json;
  private final Supplier<List<HandlerMethodReturnValueHandler>> handlers;
  private final ReactiveAdapterRegistry adapters;
  private final boolean isForExceptions;

  /** Empty where a handler of the application's own has a say, which may depend on the request. */
  private final BoundedCache<Key, Optional<Result.Handling>> handlings =
      new BoundedCache<>(MAX_HANDLINGS);

  /** Takes all the handlers, this one included. */
  ResultHandler(
      Mvc mvc,
      JsonConverters json,
      Supplier<List<HandlerMethodReturnValueHandler>> handlers,
      ReactiveAdapterRegistry adapters,
      boolean isForExceptions) {
    this.mvc = mvc;
    this.json = json;
    this.handlers = handlers;
    this.adapters = adapters;
    this.isForExceptions = isForExceptions;
  }

  List<HandlerMethodReturnValueHandler> aheadOfTheOthers() {
    List<HandlerMethodReturnValueHandler> all = new ArrayList<>(handlers.get());
    all.removeIf(ResultHandler.class::isInstance);
    all.add(0, this);
    return all;
  }

  @Override
  public boolean supportsReturnType(MethodParameter returnType) {
    return true;
  }

  @Override
  public void handleReturnValue(
      @Nullable Object returned,
      MethodParameter returnType,
      ModelAndViewContainer container,
      NativeWebRequest request)
      throws Exception {
    Result result = new Result(returned, returnType, container, request, handlingOf(returnType));
    if (result.isAfterItsBody(mvc.formats())) {
      container.setRequestHandled(true);
      return;
    }
    if (isForExceptions && result.body() != null && result.isValue(adapters)) {
      if (!MvcCall.isExcluded(result.request())) {
        MvcInterceptor.addVary(result.response());
      }
      explainRefusal(result);
    } else {
      MvcInterceptor.restoreVary(mvc.negotiator(), result.request(), result.response());
    }
    List<MediaType> accepted = mvc.accepted(result.request());
    Collection<MediaType> produces = MvcCall.produces(result.request());
    Object body = result.body();
    if (!mvc.negotiator().isConcerned(accepted, produces, result.presetType())) {
      result.leaveToSpring();
    } else if (result.isStream(adapters)) {
      new StreamResults(mvc, json, adapters).handle(result, accepted);
    } else if (!result.isValue(adapters) || (body == null && result.presetType() != null)) {
      result.leaveToSpring();
    } else {
      handleValue(result, accepted, produces);
    }
  }

  private void handleValue(Result result, List<MediaType> accepted, Collection<MediaType> produces)
      throws Exception {
    Object body = result.body();
    ResolvableType declared = result.declaredType();
    Class<?> type = body == null ? declared.toClass() : ViewAndFilters.unwrap(body).getClass();
    Offer.Cardinality cardinality =
        body instanceof Stream<?> ? Offer.Cardinality.MANY : Offer.Cardinality.ONE;
    List<MediaType> writable = json.writableTypes(declared, type);
    Decision decision =
        mvc.negotiator()
            .decide(
                accepted,
                new Offer(
                    produces, result.presetType(), writable, type, cardinality, result.isError()));
    Decision.Write write = decision.ours();
    MediaType jsonType = write == null ? null : write.jsonType();
    if (write == null) {
      if (body != null && result.presetType() == null) {
        result.narrowTo(decision.typesLeft(mvc.formats()));
      }
      result.leaveToSpring();
    } else if (jsonType == null) {
      MvcCall.of(result.request()).isWithoutJson = true;
      result.narrowTo(Set.of(write.first()));
      result.leaveToSpring();
    } else {
      HeldResponse held =
          new HeldResponse(result, declared, decision, mvc.formats(), json, lastAdviceFor(result));
      result.leaveToSpring(held, jsonType);
      MvcInterceptor.restoreVary(mvc.negotiator(), result.request(), result.response());
      held.release();
    }
  }

  /** The class of our advice that runs after all of the application's, if one does. */
  private @Nullable Class<?> lastAdviceFor(Result result) {
    if (!isForExceptions) {
      return LastAdvice.class;
    }
    List<?> advice = mvc.advice(ResponseBodyAdvice.class, result.type().getContainingClass());
    return CollectionUtils.lastElement(advice) instanceof LastAdvice last ? last.getClass() : null;
  }

  private static void explainRefusal(Result result) {
    MvcCall call = MvcCall.find(result.request());
    if (call != null
        && call.refusal != null
        && result.body() instanceof ProblemDetail problem
        && GENERIC_DETAIL.equals(problem.getDetail())) {
      problem.setDetail(call.refusal.getReason());
    }
  }

  private Result.Handling handlingOf(MethodParameter type) {
    Key key =
        new Key(
            type.getMethod(),
            type.getContainingClass(),
            type.getClass(),
            type.getParameterType(),
            type.getGenericParameterType());
    return handlings
        .get(
            key,
            unused ->
                find(
                    type,
                    handler -> handler.getClass().getName().startsWith("org.springframework.")))
        .or(() -> find(type, handler -> true))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Unknown return value type: " + type.getParameterType().getName()));
  }

  /** Asks the handlers behind this one, for as long as they pass a test. */
  private Optional<Result.Handling> find(
      MethodParameter type, Predicate<HandlerMethodReturnValueHandler> mayAsk) {
    List<HandlerMethodReturnValueHandler> all = handlers.get();
    return all.stream()
        .skip(all.indexOf(this) + 1L)
        .takeWhile(mayAsk)
        .filter(handler -> handler.supportsReturnType(type))
        .findFirst()
        .map(handler -> Result.Handling.of(handler, type));
  }
}
