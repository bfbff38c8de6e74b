package io.binformat.internal.compact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbers that a writer has given to definitions. */
final class Numbering {
  private static final int FIRST_SLOTS = 64;

  private @Nullable Definition[] keys = new Definition[FIRST_SLOTS];
  private short[] numbers = new short[FIRST_SLOTS];
  private int[] usedSlots = new int[FIRST_SLOTS / 4];
  private int size;

  /** The number of this definition or of an equal one, or -1. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  int find(Definition definition) {
    int slot = definition.hash & (keys.length - 1);
    return keys[slot] == definition ? numbers[slot] : probe(definition, slot);
  }

  private int probe(Definition definition, int first) {
    for (int slot = first; keys[slot] != null; slot = next(slot)) {
      if (definition.equals(keys[slot])) {
        return numbers[slot];
      }
    }
    return -1;
  }

  void put(Definition definition, int number) {
    if (size == usedSlots.length) {
      grow();
    }
    int slot = definition.hash & (keys.length - 1);
    while (keys[slot] != null) {
      slot = next(slot);
    }
    keys[slot] = definition;
    numbers[slot] = (short) number;
    usedSlots[size++] = slot;
  }

  int size() {
    return size;
  }

  /** Entry by entry, since a message uses few of the slots. */
  void clear() {
    while (size > 0) {
      keys[usedSlots[--size]] = null;
    }
  }

  private int next(int slot) {
    return (slot + 1) & (keys.length - 1);
  }

  private void grow() {
    @Nullable Definition[] oldKeys = keys;
    short[] oldNumbers = numbers;
    keys = new Definition[2 * oldKeys.length];
    numbers = new short[keys.length];
    usedSlots = Arrays.copyOf(usedSlots, keys.length / 4);
    size = 0;
    for (int slot = 0; slot < oldKeys.length; slot++) {
      Definition key = oldKeys[slot];
      if (key != null) {
        put(key, oldNumbers[slot]);
      }
    }
  }
}
