package io.binformat.benchmarks.dto;

import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** One body on one side, ready to be written and read many times. */
public final class RoundTrip {
  private final Body body;
  private final Codec codec;
  private final ByteArrayOutputStream sink = new ByteArrayOutputStream();
  private final byte[] bytes;

  public RoundTrip(Body body, Side side) throws IOException {
    this.body = body;
    this.codec = side.codec(body);
    codec.write(body.value(), sink);
    this.bytes = sink.toByteArray();
  }

  /** Writes into a buffer that is already large enough, and returns that. */
  public Object write() throws IOException {
    sink.reset();
    codec.write(body.value(), sink);
    return sink;
  }

  public Object read() throws IOException {
    return codec.read(bytes);
  }

  public int byteCount() {
    return bytes.length;
  }

  /** What a read gives, as JSON, since many DTOs have no {@code equals}. */
  public String result() throws IOException {
    return body.mapper().toJson(read(), body.type().getType());
  }
}
