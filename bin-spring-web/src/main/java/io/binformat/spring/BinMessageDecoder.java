package io.binformat.spring;

import io.binformat.BinMapper;
import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import io.binformat.spring.internal.reactive.StandaloneCodec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.codec.HttpMessageDecoder;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.MimeType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads bin where reactive codecs are registered by hand; see {@link BinMessageEncoder}. It takes
 * only bin's own media types. Thread-safe; share one, since it keeps the generated codecs.
 */
public final class BinMessageDecoder implements HttpMessageDecoder<Object> {
  private final StandaloneCodec codec;

  /** Accepts of a class what this mapper does, whatever the application's JSON accepts. */
  public BinMessageDecoder(BinMapper mapper) {
    this(new StandaloneCodec(mapper));
  }

  private BinMessageDecoder(StandaloneCodec codec) {
    this.codec = codec;
  }

  /**
   * Accepts of a class what its JSON does.
   *
   * @param json a mapper of Jackson 2 or 3, or the {@code Decoder} for JSON
   */
  public static BinMessageDecoder following(Object json) {
    return following(json, BinMapper.builder().build());
  }

  /** Like {@link #following(Object)}, with a mapper's form, conventions, limits and codecs. */
  public static BinMessageDecoder following(Object json, BinMapper settings) {
    return new BinMessageDecoder(new StandaloneCodec(json, settings, Direction.READ));
  }

  /** Sets the most bytes to hold of a body or an element: 256KB at first, and -1 for no limit. */
  public void setMaxInMemorySize(int byteCount) {
    codec.setMaxInMemorySize(byteCount);
  }

  @Override
  public List<MimeType> getDecodableMimeTypes() {
    return List.copyOf(codec.mediaTypes());
  }

  @Override
  public boolean canDecode(ResolvableType type, @Nullable MimeType mimeType) {
    return codec.isOurs(mimeType) && ReactiveCodecs.isValue(type);
  }

  @Override
  public Flux<Object> decode(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    return codec.decode(input, type, mimeType, hints, true);
  }

  @Override
  public Mono<Object> decodeToMono(
      Publisher<DataBuffer> input,
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints) {
    return codec.decode(input, type, mimeType, hints, false).singleOrEmpty();
  }

  @Override
  public Map<String, Object> getDecodeHints(
      ResolvableType declared,
      ResolvableType type,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    return codec.hintsForRequest(declared);
  }
}
