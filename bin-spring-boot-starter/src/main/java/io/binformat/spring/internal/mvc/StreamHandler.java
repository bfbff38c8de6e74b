package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.BinFormat;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import io.binformat.spring.internal.json.JsonTwin;
import io.binformat.spring.internal.server.Negotiation;
import io.binformat.spring.internal.server.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitterReturnValueHandler;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/**
 * Streams an emitter or a {@code Flux} to a caller who asks for one of our types. Left to itself,
 * Spring would send an emitter's elements as JSON, and a {@code Flux<String>} as raw text, under
 * our label, and would collect any other {@code Flux} before sending it.
 */
record StreamHandler(
    HandlerMethodReturnValueHandler standard,
    CurrentRequest current,
    JsonConverters json,
    ReactiveAdapterRegistry adapters)
    implements HandlerMethodReturnValueHandler {
  private static final boolean HAS_REACTOR =
      ClassUtils.isPresent("reactor.core.publisher.Flux", StreamHandler.class.getClassLoader());
  private static final long NO_TIMEOUT = -1;

  @Override
  public boolean supportsReturnType(MethodParameter returnType) {
    return standard.supportsReturnType(returnType);
  }

  @Override
  public void handleReturnValue(
      @Nullable Object returned,
      MethodParameter returnType,
      ModelAndViewContainer container,
      NativeWebRequest request)
      throws Exception {
    ResponseEntity<?> entity = returned instanceof ResponseEntity<?> it ? it : null;
    Object body = entity == null ? returned : entity.getBody();
    ResolvableType element =
        ResolvableType.forMethodParameter(entity == null ? returnType : returnType.nested())
            .getGeneric();
    if (body == null || !isStream(body, element)) {
      standard.handleReturnValue(returned, returnType, container, request);
      return;
    }
    HttpServletResponse response =
        requireNonNull(request.getNativeResponse(HttpServletResponse.class));
    Negotiation negotiation = negotiate(entity, response);
    Class<?> view =
        negotiation.namesOurs() ? JsonTwin.viewOf(requireNonNull(returnType.getMethod())) : null;
    Wire wire = choose(negotiation, body, element, view);
    if (wire == null
        || !(wire.streams() || CharSequence.class.isAssignableFrom(element.toClass()))) {
      // Spring collects the elements, and the list then goes the way of any other.
      narrowChoice(negotiation, wire, request);
      standard.handleReturnValue(returned, returnType, container, request);
      return;
    }
    ElementConverter converter =
        new ElementConverter(negotiation, json, wire, element, view, response);
    WebAsyncUtils.getAsyncManager(request)
        .registerDeferredResultInterceptor(ElementConverter.class, converter);
    ResponseBodyEmitter emitter =
        body instanceof ResponseBodyEmitter own ? own : new ResponseBodyEmitter(NO_TIMEOUT);
    Object replaced =
        entity == null
            ? emitter
            : ResponseEntity.status(entity.getStatusCode())
                .headers(entity.getHeaders())
                .body(emitter);
    response.setContentType(wire.label().toString());
    new ResponseBodyEmitterReturnValueHandler(List.of(converter))
        .handleReturnValue(replaced, returnType, container, request);
    if (!(body instanceof ResponseBodyEmitter)) {
      FluxBridge.connect(requireNonNull(adapters.getAdapter(body.getClass())), body, wire, emitter);
    }
  }

  private boolean isStream(Object body, ResolvableType element) {
    if (body instanceof ResponseBodyEmitter) {
      return !(body instanceof SseEmitter);
    }
    ReactiveAdapter adapter = adapters.getAdapter(body.getClass());
    return adapter != null && adapter.isMultiValue() && element.toClass() != ServerSentEvent.class;
  }

  /** A preset content type is the only one that either side has a say for. */
  private Negotiation negotiate(@Nullable ResponseEntity<?> entity, HttpServletResponse response) {
    MediaType preset = entity == null ? null : entity.getHeaders().getContentType();
    try (ServletServerHttpResponse message = new ServletServerHttpResponse(response)) {
      preset = preset != null ? preset : message.getHeaders().getContentType();
      if (preset != null) {
        return new Negotiation(current.formats(), List.of(preset), List.of());
      }
      Negotiation negotiation = current.negotiation();
      if (negotiation.varies()) {
        Negotiation.addVary(message.getHeaders());
      }
      return negotiation;
    }
  }

  /** Returns the wire to use, or null if some other type is the best that can be had. */
  private @Nullable Wire choose(
      Negotiation negotiation, Object body, ResolvableType element, @Nullable Class<?> view) {
    Formats formats = current.formats();
    List<MediaType> shared = negotiation.shared();
    for (MediaType type : shared) {
      if (!formats.isNamed(type)) {
        return null;
      }
      try {
        Wire wire =
            formats.wire(type, json.forWriting(element, element.toClass()).source().withView(view));
        wire.prepare(Types.of(element), Direction.WRITE);
        if (body instanceof ResponseBodyEmitter ? wire.streams() : HAS_REACTOR) {
          return wire;
        }
      } catch (BinException e) {
        formats.noteDecline(e);
      }
    }
    if (shared.isEmpty()) {
      return null;
    }
    throw body instanceof ResponseBodyEmitter && shared.get(0).equalsTypeAndSubtype(BinFormat.VALUE)
        ? Refusal.notAcceptable("This resource is a stream; ask for " + BinFormat.STREAM_TYPE)
        : negotiation.refusal(shared.get(0), null);
  }

  /** Keeps Spring from streaming in another format, or under our label, against what was chosen. */
  private void narrowChoice(
      Negotiation negotiation, @Nullable Wire wire, NativeWebRequest request) {
    Formats formats = current.formats();
    if (negotiation.namesOurs() || negotiation.producible().stream().anyMatch(formats::isNamed)) {
      Set<MediaType> types = new LinkedHashSet<>();
      for (MediaType type : wire != null ? List.of(wire.label()) : negotiation.shared()) {
        if (wire != null || !formats.isNamed(type)) {
          types.add(type.removeQualityValue());
        }
      }
      request.setAttribute(
          HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, types, RequestAttributes.SCOPE_REQUEST);
    }
  }
}
