package io.binformat.spring;

import io.binformat.BinMapper;
import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import io.binformat.spring.internal.reactive.StandaloneCodec;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Encoder;
import org.springframework.core.codec.EncodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.HttpMessageEncoder;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.MimeType;
import org.springframework.util.MultiValueMap;
import reactor.core.publisher.Flux;

/**
 * Writes bin where reactive codecs are registered by hand: in a standalone {@code WebTestClient},
 * or in WebFlux without Boot. Register it among the custom codecs. Thread-safe; share one, since it
 * keeps the generated codecs. An application with the starter has no need of it.
 *
 * <p>JSON stays the default. Spring puts custom codecs first, so where a request or a functional
 * route has no Content-Type, this writes JSON: the followed mapper's, or else Spring's default.
 */
public final class BinMessageEncoder implements HttpMessageEncoder<Object> {
  private final StandaloneCodec codec;

  /** Shows a class as this mapper does, whatever the application's JSON shows of it. */
  public BinMessageEncoder(BinMapper mapper) {
    this(new StandaloneCodec(mapper));
  }

  private BinMessageEncoder(StandaloneCodec codec) {
    this.codec = codec;
  }

  /**
   * Shows of a class what its JSON does.
   *
   * @param json a mapper of Jackson 2 or 3, or the {@code Encoder} for JSON
   */
  public static BinMessageEncoder following(Object json) {
    return following(json, BinMapper.builder().build());
  }

  /** Like {@link #following(Object)}, with a mapper's form, conventions, limits and codecs. */
  public static BinMessageEncoder following(Object json, BinMapper settings) {
    return new BinMessageEncoder(new StandaloneCodec(json, settings, Direction.WRITE));
  }

  /** JSON comes first, so that it is what a wildcard gets. */
  @Override
  public List<MimeType> getEncodableMimeTypes() {
    return Stream.<MimeType>concat(
            Stream.of(MediaType.APPLICATION_JSON), codec.mediaTypes().stream())
        .toList();
  }

  @Override
  public List<MediaType> getStreamingMediaTypes() {
    return List.of(BinMediaTypes.BIN_STREAM, BinMediaTypes.GOB);
  }

  @Override
  public boolean canEncode(ResolvableType type, @Nullable MimeType mimeType) {
    if (mimeType != null) {
      return codec.isOurs(mimeType) && ReactiveCodecs.isValue(type);
    }
    // A server asks this way to learn what it can offer. Spring asks it of Object to place a codec,
    // and only one that says no comes ahead of the writer for text.
    return ReactiveCodecs.isValue(type)
        && !type.equals(ResolvableType.forClass(Object.class))
        && !Types.isRaw(type.toClass())
        && !MultiValueMap.class.isAssignableFrom(type.toClass());
  }

  @Override
  public Flux<DataBuffer> encode(
      Publisher<?> input,
      DataBufferFactory buffers,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    return mimeType != null && codec.isOurs(mimeType)
        ? codec.encode(input, type, mimeType, hints).map(buffers::wrap)
        : json(type).encode(input, buffers, type, mimeType, hints);
  }

  @Override
  public DataBuffer encodeValue(
      Object value,
      DataBufferFactory buffers,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    return mimeType != null && codec.isOurs(mimeType)
        ? buffers.wrap(codec.encodeOne(value, type, mimeType, hints))
        : json(type).encodeValue(value, buffers, type, mimeType, hints);
  }

  @Override
  public Map<String, Object> getEncodeHints(
      ResolvableType declared,
      ResolvableType type,
      @Nullable MediaType mediaType,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    return codec.hintsFor(declared);
  }

  private Encoder<Object> json(ResolvableType type) {
    Encoder<Object> encoder = codec.jsonEncoder(type);
    if (encoder == null) {
      throw new EncodingException(
          "There is no JSON for " + type + "; set one of bin's media types");
    }
    return encoder;
  }
}
