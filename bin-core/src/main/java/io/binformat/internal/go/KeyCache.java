package io.binformat.internal.go;

import io.binformat.internal.io.Utf8;
import io.binformat.internal.io.Words;
import org.jspecify.annotations.Nullable;

/**
 * The short keys that one message has had. Maps repeat their keys, and a string that is used again
 * costs no memory and knows its hash code.
 */
final class KeyCache {
  static final int MAX_KEY_BYTES = 3 * Long.BYTES;

  private static final int SLOT_BITS = 8;

  /** With the length, the first, middle and last eight bytes are the whole key. */
  private record Entry(long first, long middle, long last, int byteCount, String key) {}

  private final @Nullable Entry[] entries = new Entry[1 << SLOT_BITS];

  String get(byte[] bytes, int from, int byteCount) {
    long first = Words.getUpTo8(bytes, from, byteCount);
    long middle = byteCount > 2 * Long.BYTES ? Words.getLong(bytes, from + Long.BYTES) : 0;
    long last = byteCount > Long.BYTES ? Words.getLong(bytes, from + byteCount - Long.BYTES) : 0;
    int slot = (int) (((first + 31 * last) * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
    Entry entry = entries[slot];
    if (entry == null
        || entry.first != first
        || entry.middle != middle
        || entry.last != last
        || entry.byteCount != byteCount) {
      entry = new Entry(first, middle, last, byteCount, Utf8.decode(bytes, from, byteCount));
      entries[slot] = entry;
    }
    return entry.key;
  }
}
