package io.binformat.spring.internal.reactive;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.ElementReader;
import io.binformat.spring.internal.format.Inbound;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReference;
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
record Receiver(Inbound inbound, BodyType type, int maxInMemorySize) {
  /** The default of Spring's own decoders. */
  static final int DEFAULT_MAX_IN_MEMORY_SIZE = 256 << 10;

  private static final String SPRING_SETTING = "spring.http.codecs.max-in-memory-size";

  Mono<Object> one(Flux<DataBuffer> body) {
    return whole(body).mapNotNull(bytes -> inbound.read(bytes, bytes.length, type));
  }

  Flux<Object> many(Flux<DataBuffer> body) {
    if (!inbound.streams()) {
      return whole(body)
          .flatMapIterable(
              bytes ->
                  inbound.readAll(bytes, bytes.length, type).stream()
                      .map(Receiver::requireElement)
                      .toList());
    }
    ElementReader reader = inbound.readEach(type, limit());
    AtomicReference<Throwable> brokenOff = new AtomicReference<>();
    Mono<Object> failIfBrokenOff =
        Mono.defer(() -> Mono.justOrEmpty(brokenOff.get()).flatMap(Mono::error));
    return chunks(body)
        .concatMap(
            chunk ->
                brokenOff.get() != null
                    ? failIfBrokenOff
                    : elementsIn(ByteBuffer.wrap(chunk), reader)
                        .onErrorResume(
                            e -> mayBeBrokenOff(chunk, e),
                            e -> Mono.fromRunnable(() -> brokenOff.set(e))),
            0)
        .concatWith(failIfBrokenOff)
        .concatWith(Mono.fromRunnable(reader::finish))
        .onErrorMap(BinException.LimitExceeded.class, this::namingTheSetting);
  }

  /**
   * A server that fails midway sends a mark and then drops the connection. A client that prefers
   * bin waits for that, so as to fail as it does on JSON.
   */
  private boolean mayBeBrokenOff(byte[] chunk, Throwable failure) {
    return inbound.standsInForJson()
        && failure instanceof BinException.Malformed
        && chunk[chunk.length - 1] == (byte) 0xff;
  }

  /** Decodes each element only when it is asked for. */
  private static Flux<Object> elementsIn(ByteBuffer chunk, ElementReader reader) {
    return Flux.generate(
        sink -> {
          if (reader.advance(chunk)) {
            sink.next(requireElement(reader.take()));
          } else {
            sink.complete();
          }
        });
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

  static byte[] drain(DataBuffer buffer) {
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
    int ours = inbound.maxMessageBytes();
    return maxInMemorySize < 0 ? ours : Math.min(maxInMemorySize, ours);
  }

  private BinException namingTheSetting(BinException e) {
    if (limit() == inbound.maxMessageBytes()) {
      return e;
    }
    String message =
        String.valueOf(e.getMessage()).replace(Limit.MESSAGE_BYTES.toString(), SPRING_SETTING);
    return new BinException.LimitExceeded(message, e.path(), e.offset(), e.getCause());
  }
}
