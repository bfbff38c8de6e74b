package io.binformat.jackson.internal.tokens;

import io.binformat.Limits;
import io.binformat.internal.io.BufferPool;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;

/** The limits and buffers of a factory. Thread-safe, and serializable because Jackson's are. */
public final class Format implements Serializable {
  public static final String NAME = "bin compact";

  private static final long serialVersionUID = 1L;

  private final transient Limits limits;
  private final transient BufferPool pool = new BufferPool();

  public Format(Limits limits) {
    this.limits = limits;
  }

  public Limits limits() {
    return limits;
  }

  public TokenReader reader(byte[] bytes, int offset, int length) {
    return new TokenReader(MessageSource.ofMessages(bytes, offset, offset + length, limits));
  }

  public TokenReader reader(InputStream stream) {
    return new TokenReader(MessageSource.ofMessages(stream, limits));
  }

  public MessageTarget target(OutputStream stream) {
    return MessageTarget.ofMessages(stream, pool, limits);
  }

  public static UnsupportedOperationException needsBytes() {
    return new UnsupportedOperationException(
        "The compact form is binary; use a byte array, a stream or a file");
  }

  private Object writeReplace() {
    return new Saved(
        limits.maxMessageBytes(),
        limits.maxDepth(),
        limits.maxDecodedBytes(),
        limits.maxNumberDigits());
  }

  private record Saved(int messageBytes, int depth, long decodedBytes, int numberDigits)
      implements Serializable {
    private Object readResolve() {
      return new Format(
          Limits.defaults()
              .withMaxMessageBytes(messageBytes)
              .withMaxDepth(depth)
              .withMaxDecodedBytes(decodedBytes)
              .withMaxNumberDigits(numberDigits));
    }
  }
}
