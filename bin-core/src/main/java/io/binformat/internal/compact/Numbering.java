package io.binformat.internal.compact;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbers that a writer has given to definitions. */
final class Numbering {
  private static final int FIRST_SLOTS = 64;

  private static final int MAX_LINGERING_BYTES = 1024;

  private @Nullable Definition[] keys = new Definition[FIRST_SLOTS];

  /** Each is a number plus one. A slot with 0 is free, whatever key lingers in it. */
  private short[] numbers = new short[FIRST_SLOTS];

  private int[] usedSlots = new int[FIRST_SLOTS / 4];
  private int size;

  /** The number of this definition or of an equal one, or -1. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  int find(Definition definition) {
    int slot = definition.hash & (keys.length - 1);
    return keys[slot] == definition ? numbers[slot] - 1 : probe(definition, slot);
  }

  private int probe(Definition definition, int first) {
    for (int slot = first; numbers[slot] != 0; slot = next(slot)) {
      if (definition.equals(keys[slot])) {
        return numbers[slot] - 1;
      }
    }
    return -1;
  }

  @SuppressWarnings("ReferenceEquality")
  void put(Definition definition, int number) {
    if (size == usedSlots.length) {
      grow();
    }
    int slot = definition.hash & (keys.length - 1);
    while (numbers[slot] != 0) {
      slot = next(slot);
    }
    if (keys[slot] != definition) {
      keys[slot] = definition;
    }
    numbers[slot] = (short) (number + 1);
    usedSlots[size++] = slot;
  }

  int size() {
    return size;
  }

  /**
   * Entry by entry, since a message uses few of the slots. A few small keys linger: the next
   * message mostly has the same, and under G1 each store of one costs a memory fence.
   */
  void clear() {
    while (size > 0) {
      int slot = usedSlots[--size];
      numbers[slot] = 0;
      if (keys.length > FIRST_SLOTS
          || requireNonNull(keys[slot]).bytes.length > MAX_LINGERING_BYTES) {
        keys[slot] = null;
      }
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
      if (oldNumbers[slot] != 0) {
        put(requireNonNull(oldKeys[slot]), oldNumbers[slot] - 1);
      }
    }
  }
}
