package io.binformat.spring.internal.reactive;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Inbound;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.json.Jackson2Calls;
import io.binformat.spring.internal.json.Jackson3Calls;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.core.codec.Encoder;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ClientCodecConfigurer;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.util.MimeType;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** The work of an encoder or a decoder that is wired by hand. */
public final class StandaloneCodec {
  /** A decoder learns that a body is a request only by being asked for hints. */
  private static final String REQUEST_HINT = StandaloneCodec.class.getName() + ".request";

  private final Formats formats;
  private final JsonCodecs json;
  private final JsonCodecs usualJson = new JsonCodecs(ClientCodecConfigurer.create());
  private volatile int maxInMemorySize = Receiver.DEFAULT_MAX_IN_MEMORY_SIZE;

  public StandaloneCodec(BinMapper mapper) {
    this.formats = Formats.exactly(mapper);
    this.json = new JsonCodecs(List::of, List::of);
  }

  /** Takes a mapper of either Jackson, or the encoder or the decoder for JSON. */
  public StandaloneCodec(Object followed, BinMapper settings, Direction direction) {
    Class<?> kind = direction == Direction.READ ? Decoder.class : Encoder.class;
    Object codec =
        kind.isInstance(followed)
            ? followed
            : JsonLibrary.ofMapper(followed) == JsonLibrary.JACKSON_3
                ? Jackson3Calls.codec(followed, direction)
                : Jackson2Calls.codec(followed, direction);
    this.formats = Formats.of(settings);
    this.json =
        direction == Direction.READ
            ? new JsonCodecs(
                () -> List.of(new DecoderHttpMessageReader<>((Decoder<?>) codec)), List::of)
            : new JsonCodecs(
                List::of, () -> List.of(new EncoderHttpMessageWriter<>((Encoder<?>) codec)));
  }

  public List<MediaType> mediaTypes() {
    return formats.mediaTypes();
  }

  public boolean isOurs(@Nullable MimeType type) {
    return type != null && formats.isNamed(MediaType.asMediaType(type));
  }

  public void setMaxInMemorySize(int byteCount) {
    maxInMemorySize = byteCount;
  }

  /** The hint for the {@code @JsonView} of the handler that declares a type. */
  public Map<String, Object> hintsFor(@Nullable ResolvableType declared) {
    return declared != null && declared.getSource() instanceof MethodParameter parameter
        ? ViewAndFilters.ofHandler(parameter).toHints()
        : Map.of();
  }

  public Map<String, Object> hintsForRequest(@Nullable ResolvableType declared) {
    return Hints.merge(hintsFor(declared), REQUEST_HINT, true);
  }

  /** The followed encoder, or else Spring's own for JSON. */
  @SuppressWarnings("unchecked") // It has said that it takes the type.
  public @Nullable Encoder<Object> jsonEncoder(ResolvableType type) {
    return Stream.of(json, usualJson)
        .map(it -> it.forWriting(type, MediaType.APPLICATION_JSON, ViewAndFilters.NONE).handler())
        .filter(Encoder.class::isInstance)
        .map(encoder -> (Encoder<Object>) encoder)
        .findFirst()
        .orElse(null);
  }

  public Flux<byte[]> encode(
      Publisher<?> input,
      ResolvableType type,
      MimeType label,
      @Nullable Map<String, Object> hints) {
    return Flux.deferContextual(
            context -> {
              JsonCodecs.Call call = JsonCodecs.Call.ofClient(hints, context);
              if (!(input instanceof Mono<?> mono)) {
                return sender(type, null, label, call).encode(input);
              }
              // Spring takes exactly one buffer for a Mono.
              return mono.flatMap(
                  body ->
                      sender(type, body, label, call)
                          .encode(body)
                          .collect(ByteArrayOutputStream::new, ByteArrayOutputStream::writeBytes)
                          .map(ByteArrayOutputStream::toByteArray));
            })
        .onErrorMap(Failures::unencodable);
  }

  public byte[] encodeOne(
      Object value, ResolvableType type, MimeType label, @Nullable Map<String, Object> hints) {
    try {
      return sender(type, value, label, JsonCodecs.Call.ofClient(hints, Context.empty()))
          .encodeOne(value);
    } catch (BinException | JacksonFailure e) {
      throw Exceptions.propagate(Failures.unencodable(e));
    }
  }

  public Flux<Object> decode(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType label,
      @Nullable Map<String, Object> hints,
      boolean isMany) {
    return Flux.deferContextual(
            context -> {
              JsonDelegate delegate =
                  json.forReading(
                      type, MediaType.APPLICATION_JSON, JsonCodecs.Call.ofClient(hints, context));
              Inbound inbound =
                  new Inbound(
                      formats,
                      label == null ? ContentTypes.VALUE : MediaType.asMediaType(label),
                      delegate,
                      hints != null && hints.containsKey(REQUEST_HINT),
                      null);
              Receiver receiver =
                  new Receiver(inbound, formats.typeOf(type, null), maxInMemorySize);
              return isMany ? receiver.many(Flux.from(input)) : receiver.one(Flux.from(input));
            })
        .onErrorMap(Failures::undecodable);
  }

  private Sender sender(
      ResolvableType type, @Nullable Object body, MimeType label, JsonCodecs.Call call) {
    return new Sender(
        new Outbound(formats, MediaType.asMediaType(label), null),
        formats.typeOf(type),
        json.forWriting(type, body, MediaType.APPLICATION_JSON, call));
  }
}
