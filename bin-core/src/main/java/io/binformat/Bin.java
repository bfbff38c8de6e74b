package io.binformat;

import org.jspecify.annotations.Nullable;

/**
 * One-shot calls with the default settings, named as in the Go library. For other settings, Go's
 * conventions among them, build a {@link BinMapper}.
 */
public final class Bin {
  private static final BinMapper PLAIN = BinMapper.builder().form(Form.PLAIN).build();
  private static final BinMapper DESCRIBED = BinMapper.builder().build();

  private Bin() {}

  /** Writes the plain form, as Go's {@code Marshal(v)} does. */
  public static byte[] marshal(Object value) {
    return PLAIN.write(value);
  }

  /** Writes the plain form of a generic value. */
  public static <T> byte[] marshal(@Nullable T value, TypeRef<T> type) {
    return PLAIN.write(value, type);
  }

  /** Reads the plain form, as Go's {@code Unmarshal[T]} does. */
  public static <T> @Nullable T unmarshal(byte[] bytes, Class<T> type) {
    return PLAIN.read(bytes, type);
  }

  /** Reads the plain form of a generic value. */
  public static <T> @Nullable T unmarshal(byte[] bytes, TypeRef<T> type) {
    return PLAIN.read(bytes, type);
  }

  /** Writes the described form, as Go's {@code Marshal(Interface(v))} does. */
  public static byte[] marshalDescribed(@Nullable Object value) {
    return DESCRIBED.write(value);
  }

  /** Writes the described form of a generic value. */
  public static <T> byte[] marshalDescribed(@Nullable T value, TypeRef<T> type) {
    return DESCRIBED.write(value, type);
  }

  /** Reads the described form, as Go's {@code UnmarshalAs[T]} does. */
  public static <T> @Nullable T unmarshalAs(byte[] bytes, Class<T> type) {
    return DESCRIBED.read(bytes, type);
  }

  /** Reads the described form of a generic value. */
  public static <T> @Nullable T unmarshalAs(byte[] bytes, TypeRef<T> type) {
    return DESCRIBED.read(bytes, type);
  }
}
