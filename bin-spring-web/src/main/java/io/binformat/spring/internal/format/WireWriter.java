package io.binformat.spring.internal.format;

import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Writes one body in one media type: whole, or element by element. Not thread-safe. */
interface WireWriter {
  byte[] NOTHING = {};

  /** The Content-Type of what this writes. */
  MediaType label();

  /** Writes a whole body, and lends it to the sink. */
  <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink);

  byte[] writeElement(Payload element);

  /** What follows the last element. */
  default byte[] end() {
    return NOTHING;
  }

  /** Bytes that no reader accepts, so that a stream which failed cannot pass for a whole one. */
  byte[] breakOff();

  /** The lane of what was last written. */
  Lane lane();

  static <R extends @Nullable Object> R lend(byte[] bytes, Mapper.MessageSink<R> sink) {
    try {
      return sink.accept(bytes, bytes.length);
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }
}
