package io.binformat.internal.compact;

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

  Definition(byte[] bytes) {
    this.bytes = bytes;
    this.hash = (Arrays.hashCode(bytes) * 0x9e3779b1) >>> 12;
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
