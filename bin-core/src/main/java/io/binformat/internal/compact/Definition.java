package io.binformat.internal.compact;

import io.binformat.internal.io.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a message spells out once and then refers to by a number. Writers copy its bytes and readers
 * compare them, so neither looks at the names. Two are equal when their bytes are. Immutable.
 */
public abstract sealed class Definition permits Shape, Symbol {
  /** From the head on. */
  final byte[] bytes;

  final int hash;

  /** The first eight bytes behind the head, padded with zeros. */
  final long firstWord;

  Definition(byte[] bytes) {
    this.bytes = bytes;
    this.hash = (Arrays.hashCode(bytes) * 0x9e3779b1) >>> 12;
    this.firstWord = Words.getUpTo8(bytes, 1, bytes.length - 1);
  }

  /** Whether all but the head stands at this place, where there are enough bytes for it. */
  final boolean restIsAt(byte[] buffer, int at) {
    int count = bytes.length - 1;
    return Words.getUpTo8(buffer, at, count) == firstWord
        && (count <= Long.BYTES || Arrays.equals(buffer, at, at + count, bytes, 1, bytes.length));
  }

  public final int byteCount() {
    return bytes.length;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Definition that
        && hash == that.hash
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public final int hashCode() {
    return hash;
  }
}
