package io.binformat.internal.io;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the work of filling one hash table. A {@code HashMap} copes with equal hash codes only
 * among keys of one comparable class; for all others each insertion compares the key with every
 * earlier one of that hash code.
 */
public final class CollisionGuard {
  /** So few keys cannot cost much, whatever their hash codes. */
  private static final int HARMLESS_KEY_COUNT = 16;

  private final Map<Integer, Integer> keysByHash = new HashMap<>();
  private final Budget budget;

  private CollisionGuard(Budget budget) {
    this.budget = budget;
  }

  /** Returns a guard for a map or collection that is about to be filled, if it needs one. */
  public static @Nullable CollisionGuard of(
      Object container, Class<?> keyClass, int keyCount, Budget budget) {
    if (keyCount <= HARMLESS_KEY_COUNT
        || container instanceof SortedMap<?, ?>
        || container instanceof SortedSet<?>
        || !(container instanceof Map<?, ?> || container instanceof Set<?>)) {
      return null;
    }
    if (container instanceof CopyOnWriteArraySet<?>) {
      // It compares every pair, whatever their hash codes.
      chargeComparisons(budget, (long) keyCount * keyCount / 2, 0);
      return null;
    }
    boolean makesTrees =
        container instanceof HashMap<?, ?>
            || container instanceof HashSet<?>
            || container instanceof ConcurrentHashMap<?, ?>;
    boolean ordered =
        keyClass == String.class
            || keyClass == Long.class
            || keyClass == Integer.class
            || keyClass == UUID.class
            || keyClass.isEnum();
    if (makesTrees && ordered) {
      return null;
    }
    budget.charge(64L * keyCount);
    return new CollisionGuard(budget);
  }

  /** Call before inserting a key, which took so many bytes on the wire. */
  public void admit(@Nullable Object key, int keyByteCount) {
    int earlier = keysByHash.merge(Objects.hashCode(key), 1, Integer::sum) - 1;
    chargeComparisons(budget, earlier, keyByteCount);
  }

  /** Comparisons are paid for from the memory budget, so that one setting governs both. */
  private static void chargeComparisons(Budget budget, long count, int keyByteCount) {
    if (!budget.tryCharge(Math.min(count, Integer.MAX_VALUE) * (16L + keyByteCount))) {
      throw Limit.DECODED_BYTES.exceeded(
          "So many keys have equal hash codes that comparing them costs too much",
          budget.limits().maxDecodedBytes());
    }
  }
}
