package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNullElse;

import io.binformat.spring.internal.format.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * What bin keeps for one request, between the places where Spring calls it. A call that has nothing
 * to do with bin gets none.
 */
final class MvcCall {
  static final ContentNegotiationStrategy BY_HEADER = new HeaderContentNegotiationStrategy();

  private static final String ATTRIBUTE = MvcCall.class.getName();

  /** The request as it was mapped, where that needed JSON's media types. */
  @Nullable AliasedRequest aliased;

  /** Whether the {@link ApiCallerFilter} has a say in its Accept header just now. */
  volatile boolean isInFilters;

  /** Whether its path is among the {@link ExcludedPaths}. */
  boolean isExcluded;

  /** Whether another Accept could have had another format from its handler. */
  boolean varies;

  /** Whether its client has put a compact body in place of JSON. */
  boolean isUpgraded;

  /** Whether that body has been read, after which the request passes for JSON. */
  boolean hasReadBody;

  /** What the response's Accept header says of the formats that the handler takes. */
  @Nullable String offer;

  /** The body that advice has been shown, until it is read. */
  FirstAdvice.@Nullable BinBody body;

  /** Why the body was refused. */
  @Nullable Refusal refusal;

  /**
   * Whether the {@link ServerConverter} is to write, as there is no JSON converter to stand in for.
   */
  boolean isWithoutJson;

  /** Whether the response is a stream that has been started. */
  boolean isStreamed;

  static MvcCall of(HttpServletRequest request) {
    MvcCall call = find(request);
    if (call == null) {
      call = new MvcCall();
      request.setAttribute(ATTRIBUTE, call);
    }
    return call;
  }

  static @Nullable MvcCall find(HttpServletRequest request) {
    return (MvcCall) request.getAttribute(ATTRIBUTE);
  }

  static boolean isExcluded(HttpServletRequest request) {
    MvcCall call = find(request);
    return call != null && call.isExcluded;
  }

  /** For a converter or advice, which is not told the request. */
  static MvcCall current() {
    HttpServletRequest request = currentRequest();
    return request == null ? new MvcCall() : of(request);
  }

  static @Nullable HttpServletRequest currentRequest() {
    return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
        ? current.getRequest()
        : null;
  }

  static @Nullable HttpServletResponse currentResponse() {
    return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
        ? current.getResponse()
        : null;
  }

  /** The template of the path that a request was mapped by. */
  static @Nullable Object route(@Nullable HttpServletRequest request) {
    return request == null
        ? null
        : request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
  }

  static @Nullable HandlerMethod currentHandler() {
    HttpServletRequest request = currentRequest();
    return request != null
            && request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                instanceof HandlerMethod it
        ? it
        : null;
  }

  /** The JSON type that the request's bin body stands for. */
  MediaType consumedType() {
    MediaType type = aliased == null ? null : aliased.alias().contentType();
    return requireNonNullElse(type, MediaType.APPLICATION_JSON);
  }

  static List<MediaType> accepted(
      @Nullable HttpServletRequest request, ContentNegotiationStrategy strategy) {
    try {
      return request == null
          ? List.of(MediaType.ALL)
          : strategy.resolveMediaTypes(new ServletWebRequest(request));
    } catch (HttpMediaTypeNotAcceptableException e) {
      // Spring reports that, unless it has no need of the header.
      return List.of(MediaType.ALL);
    }
  }

  @SuppressWarnings("unchecked") // The attribute's documented type.
  static Collection<MediaType> produces(HttpServletRequest request) {
    Object types = request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    return types == null ? List.of() : (Collection<MediaType>) types;
  }
}
