package io.binformat.spring.internal.upgrade;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Framing;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Payload;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.util.CollectionUtils;
import org.springframework.util.MultiValueMap;
import org.springframework.web.client.RestClientException;

/**
 * One request body that would go as JSON, and may go compact instead. Each client takes the same
 * steps: {@link #begin}, {@link #encode}, {@link #mention}, send, and {@link #needsResend}, after
 * which it starts again at {@code encode}. Not thread-safe.
 */
public final class Upgrade {
  private static final MediaType COMPACT = ContentTypes.of(ContentTypes.VALUE, Form.COMPACT);

  /** What to send in place of the JSON that Spring would write. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Encoded(MediaType type, byte[] bytes) {}

  /** Ends the first sending of a blocking call that has to be sent again. */
  public static final class NotTaken extends RestClientException {
    private static final long serialVersionUID = 1L;

    public NotTaken() {
      super("The server did not take the compact form");
    }
  }

  private final Formats formats;
  private final Routes routes;
  private final Object value;
  private final ResolvableType type;

  private boolean hasBegun;
  private @Nullable String template;
  private Routes.@Nullable Route route;
  private byte @Nullable [] sent;
  private boolean isResent;

  /** Those of the request, which interceptors may go on to change. */
  private @Nullable HttpHeaders headers;

  private Upgrade(Formats formats, Routes routes, Object value, ResolvableType type) {
    this.formats = formats;
    this.routes = routes;
    this.value = value;
    this.type = type;
  }

  /**
   * Null for a body that is no plain value: text, bytes, a form, or one that can be read only once.
   */
  public static @Nullable Upgrade of(
      Formats formats, Routes routes, @Nullable Object value, @Nullable Type declared) {
    if (value == null
        || Types.isRaw(value.getClass())
        || value instanceof MultiValueMap<?, ?>
        || value instanceof BaseStream<?, ?>
        || value instanceof Iterator<?>) {
      return null;
    }
    return new Upgrade(
        formats,
        routes,
        value,
        ResolvableType.forType(declared != null ? declared : value.getClass()));
  }

  public Object value() {
    return value;
  }

  public ResolvableType type() {
    return type;
  }

  /** The same body, for a call that may run beside this one. */
  public Upgrade copy() {
    Upgrade copy = new Upgrade(formats, routes, value, type);
    copy.begin(template);
    return copy;
  }

  /**
   * Until then the body stays JSON, as nothing would send it again. Takes the URI template, if any.
   */
  public void begin(@Nullable String uriTemplate) {
    hasBegun = true;
    template = uriTemplate;
    route = null;
    sent = null;
    isResent = false;
    headers = null;
  }

  /** Says that the call is over. */
  public void end() {
    hasBegun = false;
    route = null;
  }

  /**
   * Returns null where Spring is to write the body as it would have.
   *
   * @param contentType what the caller has set
   * @param delegates finds what would write the value as JSON
   */
  public @Nullable Encoded encode(
      HttpMethod method,
      URI uri,
      @Nullable MediaType contentType,
      JsonStack json,
      Supplier<JsonDelegate> delegates) {
    if (!hasBegun || !goesAsJson(contentType, json)) {
      return null;
    }
    JsonDelegate delegate = delegates.get();
    if (delegate.handler() == null
        || delegate.obstacle() != null
        || delegate.source().mapper() == null) {
      return null;
    }
    route = Routes.Route.of(method, uri, template);
    if (isResent) {
      return jsonAgain(requireNonNull(sent), delegate);
    } else if (sent == null && routes.isUpgraded(route)) {
      try {
        sent = compact(delegate);
      } catch (BinException.LimitExceeded e) {
        // JSON has no such limit.
        return null;
      }
    }
    return sent == null ? null : new Encoded(COMPACT, sent);
  }

  private boolean goesAsJson(@Nullable MediaType contentType, JsonStack json) {
    MediaType chosen =
        contentType != null ? contentType : CollectionUtils.firstElement(json.writableTypes(type));
    return chosen != null
        && chosen.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
        && Set.of("charset").containsAll(chosen.getParameters().keySet());
  }

  private byte[] compact(JsonDelegate delegate) {
    Payload payload = Payload.ofWhole(ViewAndFilters.unwrap(value), formats.typeOf(type), delegate);
    return new Outbound(formats, COMPACT, template).<byte[]>whole(payload, null, Arrays::copyOf);
  }

  /**
   * An iterator inside the value has been used up, and then only the first bytes still have it all.
   */
  private @Nullable Encoded jsonAgain(byte[] first, JsonDelegate delegate) {
    try {
      if (Arrays.equals(first, compact(delegate))) {
        return null;
      }
    } catch (RuntimeException e) {
      // So has a Stream.
    }
    Limits anySize =
        formats.limits().withMaxMessageBytes(Integer.MAX_VALUE).withMaxDecodedBytes(Long.MAX_VALUE);
    return new Encoded(
        MediaType.APPLICATION_JSON,
        JacksonFormat.toText(first, first.length, new Exchange(Framing.MESSAGE, anySize)));
  }

  /**
   * Names the compact form last in an Accept header that lacks it, so that the server says whether
   * it takes that. Returns null to leave the header as it is.
   */
  public @Nullable String mention(@Nullable String accept) {
    String others = accept == null ? MediaType.ALL_VALUE : accept;
    boolean takesJson = others.contains("json") || others.contains(MediaType.ALL_VALUE);
    return route == null || !takesJson || ContentTypes.mayNameOurs(others)
        ? null
        : others + ", " + COMPACT + ";q=0.1";
  }

  /** The same in a request's headers. Returns whether it has changed them. */
  public boolean mention(HttpHeaders headers) {
    this.headers = headers;
    List<String> lines = headers.getValuesAsList(HttpHeaders.ACCEPT);
    String accept = mention(lines.isEmpty() ? null : String.join(", ", lines));
    if (accept != null) {
      headers.set(HttpHeaders.ACCEPT, accept);
    }
    return accept != null;
  }

  /**
   * Whether the call must be sent again, because other code has put another Content-Type on the
   * compact bytes. No handler can have read those.
   */
  public boolean isMislabelled(@Nullable String contentType) {
    if (route == null || sent == null || isResent || COMPACT.toString().equals(contentType)) {
      return false;
    }
    routes.hold(route);
    isResent = true;
    return true;
  }

  /**
   * Learns from an answer, and returns whether the call must be sent again, as JSON.
   *
   * @param accept the answer's Accept header
   */
  public boolean needsResend(int status, @Nullable String accept) {
    if (route == null || isResent) {
      return false;
    } else if (headers != null && isMislabelled(headers.getFirst(HttpHeaders.CONTENT_TYPE))) {
      return true;
    } else if (accept != null && accept.startsWith(COMPACT.toString())) {
      // The handler has had the body, so even a 415 is its own.
      routes.offered(route);
    } else if (sent != null) {
      routes.hold(route);
      // A server with bin says so where it has refused the bytes, and not run the handler.
      isResent =
          status == 415 || (status >= 400 && MediaType.APPLICATION_JSON_VALUE.equals(accept));
    } else if (status < 300) {
      routes.prolongHold(route);
    }
    return isResent;
  }

  /** Spring logs the body that it writes. */
  @Override
  public String toString() {
    return value.toString();
  }
}
