package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.Decision;
import io.binformat.spring.internal.server.Negotiator.Offer;
import io.binformat.spring.internal.server.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitterReturnValueHandler;

/**
 * Streams an emitter or a {@code Flux} in bin. Spring drives it just as it drives NDJSON, on its
 * own executor, but with an {@link ElementConverter} as the only converter.
 */
record StreamResults(Mvc mvc, JsonConverters json, ReactiveAdapterRegistry adapters) {
  private static final List<MediaType> STREAM_TYPES =
      List.of(MediaType.APPLICATION_NDJSON, MediaType.TEXT_EVENT_STREAM);

  void handle(Result result, List<MediaType> accepted) throws Exception {
    boolean isEmitter = result.body() instanceof ResponseBodyEmitter;
    ResolvableType declared = Signature.valueTypeOf(result.type());
    ResolvableType element =
        isEmitter || Types.isEncoded(declared.toClass())
            ? ResolvableType.forClass(Object.class)
            : declared;
    List<MediaType> writable = new ArrayList<>(json.writableTypes(element));
    // Jackson 2 says that it cannot write Object itself.
    writable.addAll(json.writableTypes(ResolvableType.forClass(List.class)));
    writable.addAll(isEmitter ? List.of(MediaType.ALL) : STREAM_TYPES);
    Offer offer =
        new Offer(
            MvcCall.produces(result.request()),
            result.presetType(),
            writable,
            element.toClass(),
            isEmitter ? Offer.Cardinality.LIVE : Offer.Cardinality.MANY,
            result.isError());
    Decision decision = mvc.negotiator().decide(accepted, offer);
    Decision.Write write = decision.ours();
    boolean isText = CharSequence.class.isAssignableFrom(element.toClass());
    if (write == null) {
      if (!ContentTypes.isJson(result.presetType())) {
        result.narrowTo(decision.typesLeft(mvc.formats()));
      }
      result.leaveToSpring();
    } else if (!isEmitter && !isText && isCollected(result, write, accepted)) {
      // The list comes back as a value, and goes the way of any other.
      result.narrowTo(Set.of(MediaType.APPLICATION_JSON));
      result.leaveToSpring();
    } else {
      stream(
          result,
          new ElementConverter(result, write, mvc.formats(), json, element, !isEmitter && !isText));
    }
  }

  /**
   * As JSON a {@code Flux} is collected, so that advice sees it and a late error gets its status.
   * bin does the same where there is advice, or where the caller takes any type, as one does that
   * merely prefers bin.
   */
  private boolean isCollected(Result result, Decision.Write write, List<MediaType> accepted) {
    boolean takesAny =
        accepted.stream().anyMatch(it -> it.isWildcardSubtype() && it.getQualityValue() > 0)
            && accepted.stream().anyMatch(ContentTypes::isJson);
    return !ContentTypes.streams(write.first())
        || (write.jsonIsOneList()
            && (takesAny || mvc.hasResponseAdvice(result.type().getContainingClass())));
  }

  private void stream(Result result, ElementConverter converter) throws Exception {
    WebAsyncUtils.getAsyncManager(result.exchange())
        .registerDeferredResultInterceptor(ElementConverter.class, converter);
    MvcCall.of(result.request()).isStreamed = true;
    result.narrowTo(Set.of(MediaType.APPLICATION_NDJSON));
    new ResponseBodyEmitterReturnValueHandler(
            List.of(converter), adapters, mvc.executor(), new ContentNegotiationManager())
        .handleReturnValue(
            result.relabelled(MediaType.APPLICATION_NDJSON),
            result.type(),
            result.container(),
            result.exchange());
    converter.started();
  }
}
