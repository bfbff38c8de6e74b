package io.binformat.spring.internal.upgrade;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
 * steps: {@link #begin}, {@link #encode}, its interceptors, {@link #sending}, {@link #answered} and
 * {@link #finish}, after which it may start again at {@code encode}. Not thread-safe.
 */
public final class Upgrade {
  private static final MediaType COMPACT = ContentTypes.of(ContentTypes.VALUE, Form.COMPACT);

  /** What to send in place of the JSON that Spring would write. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Encoded(MediaType type, byte[] bytes) {}

  /** Ends the first attempt of a call that has to be made again. */
  public static final class NotTaken extends RestClientException {
    private static final long serialVersionUID = 1L;

    NotTaken() {
      super("The compact form was not taken, and the body is sent again as JSON");
    }
  }

  /** Takes the answer's Accept header. */
  private record Answer(int status, String accept) {
    boolean offersCompact() {
      return accept.contains(ContentTypes.COMPACT_OR_JSON);
    }

    /**
     * With the offer, even a 415 is the handler's own. A server with bin says so if it ran none.
     */
    boolean isRefusal() {
      return !offersCompact()
          && (status == 415 || (status >= 400 && accept.equals(MediaType.APPLICATION_JSON_VALUE)));
    }
  }

  private final Formats formats;
  private final Routes routes;
  private final Object value;
  private final ResolvableType type;

  private boolean hasBegun;
  private @Nullable String template;
  private Routes.@Nullable Route route;
  private byte @Nullable [] compact;
  private boolean mayHaveLeft;
  private @Nullable Answer answer;
  private boolean isSecondAttempt;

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
        formats.forClients(),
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
    copy.begin(template, true);
    return copy;
  }

  /**
   * Until then the body stays JSON, as nothing would send it again.
   *
   * @param isWatched whether {@link #sending} is sure to be called before the request leaves
   */
  public void begin(@Nullable String uriTemplate, boolean isWatched) {
    hasBegun = true;
    template = uriTemplate;
    route = null;
    compact = null;
    mayHaveLeft = !isWatched;
    answer = null;
    isSecondAttempt = false;
  }

  /** Says that the call is over. */
  void end() {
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
    if (!hasBegun || HttpMethod.GET.equals(method) || !goesAsJson(contentType, json)) {
      return null;
    }
    JsonDelegate delegate = delegates.get();
    if (delegate.handler() == null
        || delegate.obstacle() != null
        || delegate.source().mapper() == null) {
      return null;
    }
    Payload payload = Payload.ofWhole(ViewAndFilters.unwrap(value), formats.typeOf(type), delegate);
    if (isSecondAttempt) {
      return jsonAgain(requireNonNull(compact), payload);
    }
    route = Routes.Route.of(method, uri, template);
    if (routes.isUpgraded(route)) {
      compact =
          new Outbound(formats, COMPACT, template).<byte[]>whole(payload, null, Arrays::copyOf);
    }
    return compact == null ? null : new Encoded(COMPACT, compact);
  }

  private boolean goesAsJson(@Nullable MediaType contentType, JsonStack json) {
    MediaType chosen =
        contentType != null ? contentType : CollectionUtils.firstElement(json.writableTypes(type));
    return chosen != null
        && chosen.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
        && Set.of("charset").containsAll(chosen.getParameters().keySet());
  }

  /**
   * An iterator inside the value has been used up, and then only the first bytes still have it all.
   */
  private @Nullable Encoded jsonAgain(byte[] first, Payload payload) {
    try {
      if (Arrays.equals(first, Outbound.trial(formats, COMPACT, payload))) {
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
   * Whether the request is to have {@link ContentTypes#UPGRADE_HEADER}, once it has been encoded.
   */
  public boolean asks() {
    return route != null && !isSecondAttempt;
  }

  /** Names the compact form last in an Accept header that the caller has left to the client. */
  public String mention(@Nullable String accept) {
    return requireNonNullElse(accept, MediaType.ALL_VALUE) + ", " + COMPACT + ";q=0.1";
  }

  /**
   * Says that the request is about to leave, past all interceptors. These may do that more than
   * once.
   *
   * @throws NotTaken if one has put another Content-Type on the compact bytes
   */
  public void sending(@Nullable String contentType) {
    MediaType label = isCompact() ? ContentTypes.parse(contentType) : COMPACT;
    if (label == null || !formats.isCompact(label)) {
      throw new NotTaken();
    }
    mayHaveLeft = true;
    answer = null;
  }

  /** Takes the server's answer with its Accept header, unless that has been told already. */
  public void answered(int status, @Nullable String accept) {
    if (answer == null) {
      answer = new Answer(status, requireNonNullElse(accept, ""));
    }
  }

  public void answered(int status, HttpHeaders headers) {
    String first = headers.getFirst(HttpHeaders.ACCEPT);
    boolean isUsual = first == null || first.equals(ContentTypes.COMPACT_OR_JSON);
    answered(
        status, isUsual ? first : String.join(", ", headers.getValuesAsList(HttpHeaders.ACCEPT)));
  }

  /** Throws {@link NotTaken} if the answer is one that the caller is not to see. */
  public void requireTaken() {
    if (isRefused()) {
      throw new NotTaken();
    }
  }

  /** Learns from an attempt, and returns whether there must be another, as JSON. */
  public boolean finish(boolean hasFailed) {
    if (route == null || isSecondAttempt) {
      return false;
    }
    // As where an interceptor has tried to parse the bytes as JSON.
    boolean wasStopped = isCompact() && hasFailed && !mayHaveLeft;
    if (answer != null && answer.offersCompact()) {
      routes.offered(route);
    } else if (wasStopped || (isCompact() && answer != null)) {
      routes.hold(route);
    } else if (answer != null && answer.status < 300) {
      routes.prolongHold(route);
    }
    isSecondAttempt = wasStopped || isRefused();
    return isSecondAttempt;
  }

  private boolean isCompact() {
    return compact != null && !isSecondAttempt;
  }

  private boolean isRefused() {
    return isCompact() && answer != null && answer.isRefusal();
  }

  /** Spring logs the body that it writes. */
  @Override
  public String toString() {
    return value.toString();
  }
}
