package io.binformat.internal.io;

import java.util.Arrays;

/**
 * Bytes known in advance, such as a tag and a type. Up to eight are written, or matched, as one
 * word. It is a record so that the JIT treats the word of a constant literal as a constant.
 *
 * @param word the first eight bytes, little-endian
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record Literal(byte[] bytes, int byteCount, long word) {
  /** A null of type any: the kind, and its payload. */
  public static final Literal NULL = of(new byte[] {Kinds.NULL, 0});

  /** A null field in the plain form: tag 0, spelled in two bytes. */
  public static final Literal NULL_SLOT = of(new byte[] {(byte) 0x80, 0});

  public static Literal of(byte[] bytes) {
    return new Literal(bytes, bytes.length, Words.getUpTo8(bytes, 0, bytes.length));
  }

  public static Literal varInt(long value) {
    byte[] bytes = new byte[VarInts.MAX_BYTES];
    return of(Arrays.copyOf(bytes, VarInts.put(bytes, 0, value)));
  }

  /** A string's payload. */
  public static Literal string(String text) {
    byte[] utf8 = new byte[(int) Utf8.byteCount(text)];
    Utf8.encode(text, utf8, 0);
    return varInt(utf8.length).then(of(utf8));
  }

  /** A described field that is null, said aloud. */
  public static Literal nullField(int tag) {
    return varInt(tag).then(varInt(Kinds.ANY)).then(NULL);
  }

  public Literal then(Literal next) {
    byte[] joined = Arrays.copyOf(bytes, byteCount + next.byteCount);
    System.arraycopy(next.bytes, 0, joined, byteCount, next.byteCount);
    return of(joined);
  }
}
