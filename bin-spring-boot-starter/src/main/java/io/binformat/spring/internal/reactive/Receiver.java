package io.binformat.spring.internal.reactive;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Decodes one reactive body. Each buffer is copied out and released as soon as it arrives, so that
 * no cancellation or failure further on can leak one. Bad bytes fail with a {@link BinException}.
 *
 * @param maxInMemorySize Spring's limit on buffering; negative for none
 */
record Receiver(Wire wire, int maxInMemorySize) {
  private static final String SPRING_SETTING = "spring.http.codecs.max-in-memory-size";

  Mono<Object> one(Flux<DataBuffer> body, JavaType type) {
    return whole(body).mapNotNull(bytes -> wire.readAs(bytes, bytes.length, type));
  }

  Flux<Object> many(Flux<DataBuffer> body, JavaType type) {
    wire.prepare(type, Direction.READ);
    if (!wire.streams()) {
      return whole(body).flatMapMany(bytes -> Flux.fromIterable(readList(bytes, type)));
    }
    Wire.StreamReader reader = wire.streamReader(type, limit());
    return chunks(body)
        .concatMap(chunk -> elementsIn(ByteBuffer.wrap(chunk), reader), 0)
        .concatWith(Mono.fromRunnable(reader::finish))
        .onErrorMap(BinException.LimitExceeded.class, this::namingTheSetting);
  }

  /** Decodes each element only when it is asked for. */
  private static Flux<Object> elementsIn(ByteBuffer chunk, Wire.StreamReader reader) {
    return Flux.generate(
        sink -> {
          if (reader.advance(chunk)) {
            sink.next(requireElement(reader.element()));
          } else {
            sink.complete();
          }
        });
  }

  /** As with JSON, a value that is no list counts as a list of one. */
  private List<Object> readList(byte[] bytes, JavaType type) {
    Object value;
    try {
      value = wire.read(bytes, bytes.length, Types.listOf(type));
    } catch (BinException.Mismatch e) {
      if (!e.path().equals("$")) {
        throw e;
      }
      value = Collections.singletonList(wire.read(bytes, bytes.length, type));
    }
    return value == null
        ? List.of()
        : ((List<?>) value).stream().map(Receiver::requireElement).toList();
  }

  private static Object requireElement(@Nullable Object element) {
    if (element == null) {
      throw Failure.mismatch("A Flux cannot carry the null that is among the elements; read a List")
          .toException();
    }
    return element;
  }

  private Mono<byte[]> whole(Flux<DataBuffer> body) {
    return chunks(body)
        .collect(ByteArrayOutputStream::new, this::append)
        .filter(bytes -> bytes.size() > 0)
        .map(ByteArrayOutputStream::toByteArray);
  }

  private void append(ByteArrayOutputStream bytes, byte[] chunk) {
    long byteCount = (long) bytes.size() + chunk.length;
    if (byteCount > limit()) {
      String found = "The body has " + byteCount + " bytes or more";
      throw namingTheSetting(Limit.MESSAGE_BYTES.exceeded(found, limit()).toException());
    }
    bytes.writeBytes(chunk);
  }

  private static Flux<byte[]> chunks(Flux<DataBuffer> body) {
    return body.map(Receiver::drain).doOnDiscard(DataBuffer.class, Receiver::release);
  }

  private static byte[] drain(DataBuffer buffer) {
    try {
      byte[] bytes = new byte[buffer.readableByteCount()];
      buffer.read(bytes);
      return bytes;
    } finally {
      release(buffer);
    }
  }

  /** A method reference would link to the class that declares this on Spring 7.1, and no other. */
  private static void release(DataBuffer buffer) {
    DataBufferUtils.release(buffer);
  }

  private int limit() {
    int ours = wire.limits().maxMessageBytes();
    return maxInMemorySize < 0 ? ours : Math.min(maxInMemorySize, ours);
  }

  private BinException namingTheSetting(BinException e) {
    if (limit() == wire.limits().maxMessageBytes()) {
      return e;
    }
    String message =
        String.valueOf(e.getMessage()).replace(Limit.MESSAGE_BYTES.toString(), SPRING_SETTING);
    return new BinException.LimitExceeded(message, e.path(), e.offset(), e.getCause());
  }
}
