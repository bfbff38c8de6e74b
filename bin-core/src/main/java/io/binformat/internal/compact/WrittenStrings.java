package io.binformat.internal.compact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The strings that one message has told its reader to remember. */
final class WrittenStrings {
  /** Neither found nor added. */
  static final int LITERAL = -1;

  static final int ADDED = -2;

  private static final int SLOT_BITS = 13;
  private static final int FIELD_BITS = 11;

  /** Strings with equal hash codes are easy to make, and must not make a writer slow. */
  private static final int MAX_PROBES = 16;

  /** A field stops trying when its misses lead its hits by so many. */
  private static final int MAX_LEAD = 32;

  private static final int MIN_LEAD = -96;

  final Numbering symbols = new Numbering();
  private final byte[] leads = new byte[1 << FIELD_BITS];
  private int count;

  // Most messages are too short to need these, and so they start empty.
  private short[] numbersBySlot = {};
  private short[] slots = {};
  private int[] hashes = {};
  private @Nullable String[] texts = {};
  private boolean isInUse;

  /** Numbers a symbol, unless there is no room for it. */
  boolean tryAdd(Symbol symbol) {
    if (count == Heads.MAX_NUMBERED) {
      return false;
    }
    symbols.put(symbol, count++);
    return true;
  }

  /** Whether looking for the strings of this field still seems to pay. */
  boolean pays(int field) {
    return leads[field] < MAX_LEAD;
  }

  /** As {@link #findOrAdd}, and keeps the score of the field. */
  int findOrAddFor(int field, String text) {
    int number = findOrAdd(text);
    leads[field] = (byte) Math.max(leads[field] + (number < 0 ? 1 : -1), MIN_LEAD);
    return number;
  }

  /** Returns the string's number, or else {@link #ADDED} or {@link #LITERAL}. */
  int findOrAdd(String text) {
    if (!isInUse) {
      beginUse();
    }
    int hash = text.hashCode();
    int slot = spread(hash, SLOT_BITS);
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      int number = numbersBySlot[slot] - 1;
      if (number < 0) {
        return add(text, hash, slot);
      }
      if (hashes[number] == hash && text.equals(texts[number])) {
        return number;
      }
      slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
    }
    return LITERAL;
  }

  private int add(String text, int hash, int slot) {
    if (count == Heads.MAX_NUMBERED) {
      return LITERAL;
    }
    texts[count] = text;
    hashes[count] = hash;
    slots[count] = (short) slot;
    numbersBySlot[slot] = (short) ++count;
    return ADDED;
  }

  private void beginUse() {
    if (texts.length == 0) {
      numbersBySlot = new short[1 << SLOT_BITS];
      slots = new short[Heads.MAX_NUMBERED];
      hashes = new int[Heads.MAX_NUMBERED];
      texts = new String[Heads.MAX_NUMBERED];
    }
    isInUse = true;
  }

  int count() {
    return count;
  }

  /** Forgets all but the first so many, and returns those as a reader has them. */
  List<Object> truncate(int newCount) {
    Symbol[] known = symbols.inOrder(new Symbol[count]);
    symbols.clear();
    for (; count > newCount; count--) {
      if (known[count - 1] == null) {
        numbersBySlot[slots[count - 1]] = 0;
        texts[count - 1] = null;
      }
    }
    List<Object> kept = new ArrayList<>(count);
    for (int number = 0; number < count; number++) {
      Symbol symbol = known[number];
      if (symbol != null) {
        symbols.put(symbol, number);
      }
      kept.add(symbol != null ? symbol.name() : requireNonNull(texts[number]));
    }
    return kept;
  }

  /** Entry by entry, so that a short message pays little, and no string is kept alive. */
  void clear() {
    symbols.clear();
    if (isInUse) {
      for (int number = 0; number < count; number++) {
        numbersBySlot[slots[number]] = 0;
        texts[number] = null;
      }
      Arrays.fill(leads, (byte) 0);
      isInUse = false;
    }
    count = 0;
  }

  /** The number by which the methods above know a field. Some fields share one. */
  static int fieldOf(int nameHash) {
    return spread(nameHash, FIELD_BITS);
  }

  private static int spread(int hash, int bitCount) {
    return (hash * 0x9e3779b1) >>> (Integer.SIZE - bitCount);
  }
}
