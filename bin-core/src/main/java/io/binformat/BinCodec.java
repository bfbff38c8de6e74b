package io.binformat;

import java.util.Set;

/**
 * Takes over the encoding of one class and its subclasses. Register it with {@link
 * BinMapper.Builder#codec}. It must be thread-safe, and it never sees a null.
 *
 * @param <T> the class that it encodes
 */
public interface BinCodec<T> {
  /** The class that this codec encodes. */
  Class<T> type();

  /**
   * The wire kind. Under the default, 65, the payload goes behind its byte count, so any reader can
   * skip it. A kind of 128 or more goes without a count and can be read into {@code Object}, but
   * only by a reader that has this codec.
   */
  default int kind() {
    return 65;
  }

  /** Further kinds, of 128 or more, that this codec reads but never writes. */
  default Set<Integer> aliases() {
    return Set.of();
  }

  /** Writes the payload of a value. */
  void write(Sink sink, T value);

  /** Reads exactly what {@link #write} wrote. To refuse a value, throw any unchecked exception. */
  T read(Source source);

  /** Where a codec writes. Valid during one call. Not for implementing. */
  interface Sink {
    /** Writes the low eight bits. */
    void writeByte(int value);

    /** Writes a {@link VarInt}. */
    void writeVarInt(long value);

    /** Writes the bytes as they are, with no count. */
    void writeBytes(byte[] bytes);

    /** Writes a byte count, then UTF-8. */
    void writeString(String value);
  }

  /** Where a codec reads. Valid during one call. Not for implementing. */
  interface Source {
    /** Reads one byte, from 0 to 255. */
    int readByte();

    /** Reads a {@link VarInt}. */
    long readVarInt();

    /** Reads so many bytes. The count is checked against the message before any allocation. */
    byte[] readBytes(int byteCount);

    /** Reads a byte count, then UTF-8. */
    String readString();
  }
}
