package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.spi.BodyType;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.spring.internal.converter.BodyReader;
import io.binformat.spring.internal.converter.BodyWriter;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Inbound;
import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.json.ViewAndFilters;
import io.binformat.spring.internal.server.Decision;
import io.binformat.spring.internal.server.ExcludedPaths;
import io.binformat.spring.internal.server.Negotiator;
import io.binformat.spring.internal.server.Negotiator.Offer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.server.ServletServerHttpResponse;

/** Reads bin requests, and writes the responses that no {@link ResultHandler} sees. */
final class ServerConverter implements BinRequestConverter, SmartHttpMessageConverter<Object> {

  /** Spring 7 gives it with the body of an {@code HttpEntity}, and has no constant for it. */
  private static final String HANDLER_CLASS_HINT = "contextClass";

  private final Negotiator negotiator;
  private final Formats formats;
  private final JsonConverters json;
  private final Function<HttpServletRequest, List<MediaType>> accepted;

  ServerConverter(
      Negotiator negotiator,
      JsonConverters json,
      Function<HttpServletRequest, List<MediaType>> accepted) {
    this.negotiator = negotiator;
    this.formats = negotiator.formats();
    this.json = json;
    this.accepted = accepted;
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of();
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && !Types.isEncoded(type.toClass());
  }

  boolean isOurs(@Nullable MediaType mediaType) {
    return formats.isNamed(mediaType);
  }

  /** Whether it can, and that library's converter would read the type from JSON. */
  boolean canReadFor(JsonLibrary library, ResolvableType type, @Nullable MediaType mediaType) {
    return canRead(type, mediaType)
        && JsonLibrary.of(delegate(type, ViewAndFilters.NONE).handler()) == library;
  }

  /** Data REST asks this way, and would then read the bytes with a mapper of its own. */
  @Override
  public boolean canRead(Class<?> type, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  @SuppressWarnings("NullAway") // A body may be a null, as it may in JSON.
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    JsonDelegate delegate = delegate(type, ViewAndFilters.ofHints(hints).and(message));
    MvcCall call = MvcCall.current();
    FirstAdvice.BinBody offered = call.body;
    call.body = null;
    HttpInputMessage source = offered != null ? offered.source() : message;
    MediaType mediaType = requireNonNull(source.getHeaders().getContentType());
    call.hasReadBody = true;
    if (call.isExcluded) { // A part of a multipart request.
      throw Refusal.unsupported(ExcludedPaths.REFUSAL);
    } else if (!formats.isKnown(mediaType)) {
      throw Refusal.unsupported(ContentTypes.unknownForm(mediaType));
    }
    try {
      if (offered != null && !offered.isUntouchedIn(message)) {
        return formats.readText(message.getBody().readAllBytes(), type, delegate);
      }
      if (!source.getClass().getName().startsWith("org.springframework.")) {
        throw delegate.unsupported(
            "has its bytes replaced by a RequestBodyAdvice before bin can show it JSON",
            "make that a @ControllerAdvice, of less than the highest precedence");
      }
      Inbound inbound =
          new Inbound(formats, mediaType, delegate, true, MvcCall.route(MvcCall.currentRequest()));
      Class<?> handler = hints == null ? null : (Class<?>) hints.get(HANDLER_CLASS_HINT);
      BodyType target = formats.typeOf(type, handler);
      return inbound.streams() && target.raw() == Stream.class
          ? BodyReader.stream(
              inbound,
              source.getBody(),
              target.element(Stream.class),
              e -> refuse(formats, e, source))
          : BodyReader.read(formats, inbound, source, target);
    } catch (BinException | JacksonFailure e) {
      throw refuse(formats, e, source);
    }
  }

  /** The JSON text of a request, for code that reads that itself. */
  static byte[] jsonOf(Formats formats, HttpInputMessage message) throws IOException {
    MediaType type = requireNonNull(message.getHeaders().getContentType());
    try {
      return BodyReader.lend(
          message,
          formats.limits().maxMessageBytes(),
          formats.pool(),
          (bytes, byteCount) -> Inbound.toJson(formats, type, bytes, byteCount));
    } catch (BinException e) {
      throw refuse(formats, e, message);
    }
  }

  private static RuntimeException refuse(
      Formats formats, RuntimeException e, HttpInputMessage message) {
    RuntimeException translated = Failures.unreadableRequest(e, message, formats);
    MvcCall call = MvcCall.current();
    call.refusal = translated.getCause() instanceof Refusal refusal ? refusal : null;
    HttpServletResponse response = MvcCall.currentResponse();
    if (call.isUpgraded
        && response != null
        && e instanceof BinException) { // The handler will not run, and JSON may still do.
      call.offer = MediaType.APPLICATION_JSON_VALUE;
      response.setHeader(HttpHeaders.ACCEPT, call.offer);
    }
    return translated;
  }

  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && !Types.isEncoded(valueClass) && !isRanges(valueClass);
  }

  /**
   * For a Range, Spring makes a list of a Resource's regions, and Spring 6 does not tell its type.
   */
  private static boolean isRanges(Class<?> valueClass) {
    HttpServletResponse response = MvcCall.currentResponse();
    return List.class.isAssignableFrom(valueClass)
        && response != null
        && response.getStatus() == HttpServletResponse.SC_PARTIAL_CONTENT
        && !MvcCall.current().isWithoutJson;
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (MvcCall.currentHandler() != null
        && !MvcCall.current().isWithoutJson
        && !(body instanceof CharSequence)) {
      // Advice that is tied to JSON has not run.
      throw Refusal.notAcceptable(Refusal.JSON_ONLY);
    }
    respond(body, type, requireNonNull(mediaType), message, ViewAndFilters.ofHints(hints));
  }

  /** For an emitter that is given one of our types with an element. */
  @Override
  public void write(Object body, @Nullable MediaType mediaType, HttpOutputMessage message)
      throws IOException {
    ResolvableType type = ResolvableType.forClass(body.getClass());
    respond(body, type, requireNonNull(mediaType), message, ViewAndFilters.NONE);
  }

  void respond(
      Object body,
      ResolvableType type,
      MediaType label,
      HttpOutputMessage message,
      ViewAndFilters viewAndFilters)
      throws IOException {
    Object value = ViewAndFilters.unwrap(body);
    boolean isError =
        message instanceof ServletServerHttpResponse response
            && response.getServletResponse().getStatus() >= 400;
    List<MediaType> writable = json.writableTypes(type, value.getClass());
    HttpServletRequest request = MvcCall.currentRequest();
    Decision.Write decision =
        negotiator.decideToWrite(
            request == null ? List.of(label) : accepted.apply(request),
            new Offer(
                List.of(), label, writable, value.getClass(), Offer.Cardinality.ONE, isError));

    JsonDelegate delegate =
        json.forWriting(
            type,
            value.getClass(),
            decision.jsonTypeOrUsual(),
            viewAndFilters.and(body),
            Object.class);
    BodyWriter.ofResponse(decision.outbound(formats, MvcCall.route(request)), message)
        .write(value, formats.typeOf(type), delegate);
  }

  private JsonDelegate delegate(ResolvableType type, ViewAndFilters viewAndFilters) {
    return json.forReading(type, MvcCall.current().consumedType(), viewAndFilters);
  }
}
