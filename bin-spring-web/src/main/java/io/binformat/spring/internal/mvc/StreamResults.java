package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonTypes;
import io.binformat.spring.internal.server.Negotiation;
import io.binformat.spring.internal.server.Offer;
import io.binformat.spring.internal.server.Signature;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitterReturnValueHandler;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/**
 * Streams an emitter or a {@code Flux} in bin. Spring drives it just as it drives NDJSON, on its
 * own executor, but with an {@link ElementConverter} as the only converter.
 */
record StreamResults(Mvc mvc, JsonConverters json, ReactiveAdapterRegistry adapters) {
  private static final List<MediaType> STREAM_TYPES =
      List.of(MediaType.APPLICATION_NDJSON, MediaType.TEXT_EVENT_STREAM);

  private static final String STREAMED = StreamResults.class.getName();

  /** The end of a stream comes back as a null or as an error, neither of which may add to it. */
  static boolean hasEnded(Result result, Formats formats) {
    HttpServletResponse response = result.response();
    boolean isSent = response.isCommitted();
    if (result.request().getAttribute(STREAMED) != null) {
      return isSent || result.returned() == null;
    }
    return isSent
        && result.isError()
        && formats.isNamed(CurrentRequest.parse(response.getContentType()));
  }

  static boolean isStream(Object body, Result result, ReactiveAdapterRegistry adapters) {
    // A handler of the application's own knows best what to do with a stream.
    if (!result.standard().getClass().getName().startsWith("org.springframework.")) {
      return false;
    }
    if (body instanceof ResponseBodyEmitter) {
      return !(body instanceof SseEmitter);
    }
    ReactiveAdapter adapter = adapters.getAdapter(body.getClass());
    return adapter != null
        && adapter.isMultiValue()
        && Signature.valueTypeOf(result.type()).toClass() != ServerSentEvent.class;
  }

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
            CurrentRequest.produces(result.request()),
            result.presetType(),
            writable,
            element.toClass(),
            isEmitter ? Offer.Cardinality.LIVE : Offer.Cardinality.MANY,
            result.isError());
    Negotiation negotiation = mvc.negotiator().negotiate(accepted, offer);
    boolean isText = CharSequence.class.isAssignableFrom(element.toClass());
    if (!negotiation.isOurs()) {
      if (!JsonTypes.isJson(result.presetType())) {
        result.narrowTo(negotiation.typesLeft());
      }
      result.leaveToSpring();
    } else if (!isEmitter && !isText && isCollected(result, negotiation)) {
      // The list comes back as a value, and goes the way of any other.
      result.narrowTo(Set.of(MediaType.APPLICATION_JSON));
      result.leaveToSpring();
    } else {
      stream(
          result, new ElementConverter(result, negotiation, json, element, !isEmitter && !isText));
    }
  }

  /** Advice runs on a list and never on a stream, so where JSON would run it, bin must collect. */
  private boolean isCollected(Result result, Negotiation negotiation) {
    return !ContentTypes.streams(negotiation.first())
        || (negotiation.jsonIsOneList()
            && mvc.hasResponseAdvice(result.type().getContainingClass()));
  }

  private void stream(Result result, ElementConverter converter) throws Exception {
    WebAsyncUtils.getAsyncManager(result.exchange())
        .registerDeferredResultInterceptor(ElementConverter.class, converter);
    result.request().setAttribute(STREAMED, true);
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
