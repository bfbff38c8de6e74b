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
 * earlier one of that hash code. Keys that hold tables of their own multiply that work, and are
 * hashed again at each level.
 */
public final class CollisionGuard {
  /** So few simple keys cannot cost much, whatever their hash codes. */
  private static final int HARMLESS_KEY_COUNT = 16;

  private final Map<Integer, Integer> keysByHash = new HashMap<>();
  private final Budget budget;
  private long workBeforeKey;

  private CollisionGuard(Budget budget) {
    this.budget = budget;
    this.workBeforeKey = budget.keyWork();
  }

  /** Returns a guard for a map or collection that is about to be filled, if it needs one. */
  public static @Nullable CollisionGuard of(
      Object container, Class<?> keyClass, int keyCount, Budget budget) {
    boolean simple =
        keyClass.isEnum()
            || (keyClass.getClassLoader() == null
                && Comparable.class.isAssignableFrom(keyClass)
                && keyClass != Comparable.class);
    if (keyCount <= (simple ? HARMLESS_KEY_COUNT : 0)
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
    // It is hashed here, and again by the table.
    charge(budget, 2L * keyByteCount);
    // Comparing two keys repeats the work of filling the tables inside them.
    chargeComparisons(budget, earlier, budget.keyWork() - workBeforeKey);
    workBeforeKey = budget.keyWork();
  }

  private static void chargeComparisons(Budget budget, long count, long workForEach) {
    charge(
        budget, Math.min(count, Integer.MAX_VALUE) * Math.min(16 + workForEach, Integer.MAX_VALUE));
  }

  private static void charge(Budget budget, long work) {
    if (!budget.tryChargeKeyWork(work)) {
      throw Limit.DECODED_BYTES.exceeded(
          "The keys are so large, or so many have equal hash codes, that comparing them costs too much",
          budget.limits().maxDecodedBytes());
    }
  }
}
