package io.binformat.internal.compact;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The numbers that a writer has given to definitions. Its keys outlast {@link #clear}, up to a
 * bound: the next message mostly has the same, and under G1 each store of one costs a memory fence.
 */
final class Numbering {
  private static final int FIRST_SLOTS = 64;
  private static final int MAX_LINGERING_BYTES = 32 << 10;

  private @Nullable Definition[] keys = new Definition[FIRST_SLOTS];

  /** Each is a number plus {@link #base}. A slot with less is free, whatever key lingers in it. */
  private int[] entries = new int[FIRST_SLOTS];

  private int base = 1;
  private int size;
  private long keyBytes;

  /** The number of this definition or of an equal one; negative if it has none. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  int find(Definition definition) {
    int slot = definition.hash & (keys.length - 1);
    return keys[slot] == definition ? entries[slot] - base : probe(definition, slot);
  }

  private int probe(Definition definition, int first) {
    for (int slot = first; entries[slot] >= base; slot = next(slot)) {
      if (definition.equals(keys[slot])) {
        return entries[slot] - base;
      }
    }
    return -1;
  }

  /** Takes a definition that has no number, and one below {@link Heads#MAX_NUMBERED}. */
  @SuppressWarnings("ReferenceEquality")
  void put(Definition definition, int number) {
    int slot = definition.hash & (keys.length - 1);
    if (keys[slot] != definition || size >= keys.length >> 2) {
      slot = place(definition);
    }
    entries[slot] = base + number;
    size++;
  }

  @SuppressWarnings("ReferenceEquality")
  private int place(Definition definition) {
    if (size >= keys.length >> 2) {
      grow();
    }
    int slot = definition.hash & (keys.length - 1);
    while (entries[slot] >= base) {
      slot = next(slot);
    }
    Definition lingering = keys[slot];
    if (lingering != definition) {
      keyBytes += definition.byteCount() - (lingering == null ? 0 : lingering.byteCount());
      keys[slot] = definition;
    }
    return slot;
  }

  int size() {
    return size;
  }

  /** Puts each definition at the index of its number. */
  <D extends Definition> D[] inOrder(D[] target) {
    Definition[] all = target;
    for (int slot = 0; slot < keys.length; slot++) {
      if (entries[slot] >= base) {
        all[entries[slot] - base] = requireNonNull(keys[slot]);
      }
    }
    return target;
  }

  void clear() {
    size = 0;
    base += Heads.MAX_NUMBERED;
    if (keyBytes > MAX_LINGERING_BYTES || base > Integer.MAX_VALUE / 2) {
      startEmpty(FIRST_SLOTS);
    }
  }

  private void startEmpty(int slotCount) {
    keys = new Definition[slotCount];
    entries = new int[slotCount];
    base = 1;
    size = 0;
    keyBytes = 0;
  }

  private int next(int slot) {
    return (slot + 1) & (keys.length - 1);
  }

  private void grow() {
    @Nullable Definition[] oldKeys = keys;
    int[] oldEntries = entries;
    int oldBase = base;
    startEmpty(2 * oldKeys.length);
    for (int slot = 0; slot < oldKeys.length; slot++) {
      if (oldEntries[slot] >= oldBase) {
        put(requireNonNull(oldKeys[slot]), oldEntries[slot] - oldBase);
      }
    }
  }
}
