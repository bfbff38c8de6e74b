package io.binformat.spring.internal.server;

import static java.util.Objects.requireNonNull;

import io.binformat.Form;
import io.binformat.internal.spi.BoundedCache;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMessage;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.method.HandlerMethod;

/**
 * Tells a caller who names the compact form whether it may send that in place of JSON, in the
 * response's Accept header (RFC 9110, 12.5.1).
 */
public final class Offers {
  public static final String REFUSAL = "This resource does not take bin in place of JSON";

  private static final int MAX_HANDLERS = 16_384;
  private static final MediaType COMPACT = ContentTypes.of(ContentTypes.VALUE, Form.COMPACT);

  private final Negotiator negotiator;
  private final BoundedCache<MethodParameter, Boolean> answers = new BoundedCache<>(MAX_HANDLERS);

  public Offers(Negotiator negotiator) {
    this.negotiator = negotiator;
  }

  /**
   * Whether a handler gets the offer.
   *
   * @param endpoints gives those that suit the request in all but its media types
   */
  public boolean isDue(HandlerMethod handler, Supplier<List<Endpoint>> endpoints, JsonStack json) {
    return negotiator.signatureOf(handler).body() != null
        && answers.get(
            handler.getReturnType(),
            unused -> readsAsJson(handler, json) && mapsAsJson(handler, endpoints.get()));
  }

  /** Whether a request asks for it. Takes its {@link ContentTypes#UPGRADE_HEADER}. */
  public boolean isAskedFor(List<MediaType> accepted, @Nullable String upgrade) {
    if (upgrade != null) {
      return true;
    }
    for (MediaType type : accepted) {
      if (type.getQualityValue() > 0 && negotiator.formats().isCompact(type)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A {@code Flux} is read from JSON as it comes, and from one compact list only once that is
   * whole.
   */
  private boolean readsAsJson(HandlerMethod handler, JsonStack json) {
    Signature signature = negotiator.signatureOf(handler);
    MethodParameter body = requireNonNull(signature.body());
    ResolvableType type = requireNonNull(signature.bodyType());
    if (Types.isRaw(type.toClass())
        || signature.takesMany()
        || Stream.of(handler.getMethodParameters()).anyMatch(Offers::showsContentType)) {
      return false;
    }
    JsonDelegate delegate =
        json.forReading(type, MediaType.APPLICATION_JSON, ViewAndFilters.ofHandler(body));
    return delegate.handler() != null
        && delegate.obstacle() == null
        && delegate.source().mapper() != null;
  }

  /** A handler that sees it may pass it on, to a server without bin. */
  private static boolean showsContentType(MethodParameter parameter) {
    Class<?> type = parameter.getParameterType();
    RequestHeader header = parameter.getParameterAnnotation(RequestHeader.class);
    return HttpEntity.class.isAssignableFrom(type)
        || HttpMessage.class.isAssignableFrom(type)
        || (header != null
            && (header.name().equalsIgnoreCase(HttpHeaders.CONTENT_TYPE)
                || type == HttpHeaders.class
                || Map.class.isAssignableFrom(type)));
  }

  /** Whether a compact body would come to the handler that JSON comes to. */
  private boolean mapsAsJson(HandlerMethod handler, List<Endpoint> endpoints) {
    Set<MediaType> consumes = Set.of();
    boolean hasRival = false;
    for (Endpoint endpoint : endpoints) {
      if (endpoint.handler().getMethod().equals(handler.getMethod())) {
        consumes = endpoint.consumes();
      } else {
        hasRival |=
            !endpoint.consumes().isEmpty()
                && (admits(endpoint.consumes(), COMPACT)
                    || admits(endpoint.consumes(), MediaType.APPLICATION_JSON));
      }
    }
    if (admits(consumes, COMPACT)) {
      return admits(consumes, MediaType.APPLICATION_JSON) && !hasRival;
    }
    JsonMediaTypeAlias alias =
        JsonMediaTypeAlias.of(negotiator, () -> endpoints, List.of(MediaType.ALL), COMPACT);
    return admits(consumes, MediaType.APPLICATION_JSON)
        && MediaType.APPLICATION_JSON.equals(alias.contentType());
  }

  private static boolean admits(Set<MediaType> condition, MediaType type) {
    return condition.isEmpty() || condition.stream().anyMatch(it -> Endpoints.admits(it, type));
  }
}
