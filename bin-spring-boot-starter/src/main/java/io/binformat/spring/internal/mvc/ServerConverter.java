package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.converter.BodyReader;
import io.binformat.spring.internal.converter.BodyWriter;
import io.binformat.spring.internal.converter.GateConverter;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import io.binformat.spring.internal.json.JsonSource;
import io.binformat.spring.internal.json.JsonTwin;
import io.binformat.spring.internal.json.Outgoing;
import io.binformat.spring.internal.server.Negotiation;
import io.binformat.spring.internal.server.Refusal;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.http.converter.json.MappingJacksonInputMessage;
import org.springframework.http.server.ServletServerHttpResponse;

/** Reads requests and writes responses, falling back to JSON for whatever is declined. */
final class ServerConverter extends GateConverter {
  private static final String UNADVISED =
      "goes through a processor of the application's own, whose advice cannot be followed";
  private static final String UNADVISED_FIX = "use the standard processor and @ControllerAdvice";

  private final CurrentRequest current;
  private final boolean expectsAdvice;

  ServerConverter(
      CurrentRequest current, List<HttpMessageConverter<?>> neighbours, boolean expectsAdvice) {
    super(current.formats(), neighbours);
    this.current = current;
    this.expectsAdvice = expectsAdvice;
  }

  /** {@link Advertiser} lists them. */
  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of();
  }

  /** The converter class that the application's advice is told of. */
  @SuppressWarnings("unchecked") // In MVC a twin is a converter.
  static Class<? extends HttpMessageConverter<?>> classForAdvice(JsonTwin twin) {
    Object converter = twin.handler() != null ? twin.handler() : twin.general();
    return converter == null
        ? ServerConverter.class
        : (Class<? extends HttpMessageConverter<?>>) converter.getClass();
  }

  @Override
  @SuppressWarnings("NullAway") // A body may be a null, as it may in JSON.
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    MediaType mediaType = requireNonNull(message.getHeaders().getContentType());
    if (!formats.isKnown(mediaType)) {
      throw Refusal.unsupported(Formats.unknownForm(mediaType));
    }
    try {
      Wire wire = formats.wire(mediaType, sourceForReading(type, message, hints));
      JavaType target = Types.of(type);
      return wire.streams() && target.raw() == Stream.class
          ? BodyReader.stream(wire, message.getBody(), target.argument(0), e -> refuse(e, message))
          : BodyReader.read(wire, message, target);
    } catch (BinException e) {
      throw refuse(e, message);
    }
  }

  @SuppressWarnings("removal") // Jackson 2 gets its view from a wrapper, and Jackson 3 from hints.
  private JsonSource sourceForReading(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints) {
    JsonTwin twin = json.forReading(type);
    if (message instanceof RequestAdvice.Advised advised) {
      if (advised.isRewritten()) {
        throw twin.declined(
            "has its bytes replaced by a RequestBodyAdvice", "work on the object in afterBodyRead");
      }
      if (advised.message() instanceof MappingJacksonInputMessage wrapper) {
        return twin.source().withView(wrapper.getDeserializationView());
      }
    } else if (expectsAdvice) {
      throw twin.declined(UNADVISED, UNADVISED_FIX);
    }
    return twin.source(hints);
  }

  /** Bad bytes raise what bad JSON raises, so that the application's handlers treat both alike. */
  private RuntimeException refuse(BinException failure, HttpInputMessage message) {
    Refusal refusal = Refusal.of(failure, formats);
    CurrentRequest.remember(refusal);
    return refusal.isBadRequest()
        ? new HttpMessageNotReadableException(String.valueOf(refusal.getReason()), refusal, message)
        : refusal;
  }

  /** For an emitter that is given one of our types with an element, and for functional routes. */
  @Override
  public void write(Object body, @Nullable MediaType mediaType, HttpOutputMessage message)
      throws IOException {
    respond(
        new Outgoing(body, ResolvableType.forClass(body.getClass()), null),
        requireNonNull(mediaType),
        message);
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (expectsAdvice && !(body instanceof ResponseAdvice.Advised)) {
      JsonTwin twin = json.forWriting(new Outgoing(body, type, hints));
      formats.noteDecline(twin.declined(UNADVISED, UNADVISED_FIX));
      throw Refusal.notAcceptable(Negotiation.JSON_ONLY);
    }
    Object own = body instanceof ResponseAdvice.Advised advised ? advised.body() : body;
    respond(new Outgoing(own, type, hints), requireNonNull(mediaType), message);
  }

  private void respond(Outgoing outgoing, MediaType selected, HttpOutputMessage message)
      throws IOException {
    JsonTwin twin = json.forWriting(outgoing);
    Negotiation negotiation = current.negotiation();
    BodyWriter writer = new BodyWriter(outgoing.value(), outgoing.type());
    BinException failure = null;
    try {
      for (MediaType candidate : candidates(negotiation, selected, outgoing.value(), message)) {
        if (formats.isKnown(candidate)) {
          try {
            writer.write(formats.wire(candidate, outgoing.source(twin)), message);
            return;
          } catch (BinException e) {
            if (!formats.noteDecline(e) || writer.hasSent()) {
              throw new HttpMessageNotWritableException(String.valueOf(e.getMessage()), e);
            }
            failure = e;
          }
        } else if (!formats.isNamed(candidate) && twin.handler() != null) {
          outgoing.writeJson(twin.handler(), writer.untouchedValue(), candidate, message);
          return;
        }
      }
      throw negotiation.refusal(selected, failure);
    } finally {
      writer.close();
    }
  }

  private List<MediaType> candidates(
      Negotiation negotiation, MediaType selected, Object value, HttpOutputMessage message) {
    MediaType preset = message.getHeaders().getContentType();
    if (preset != null && !formats.isNamed(preset)) {
      // Advice has set it since negotiation.
      return List.of(preset);
    }
    boolean isError =
        message instanceof ServletServerHttpResponse response
            && response.getServletResponse().getStatus() >= 400;
    return negotiation.candidates(selected, List.of(Negotiation.jsonTypeOf(value)), isError);
  }
}
