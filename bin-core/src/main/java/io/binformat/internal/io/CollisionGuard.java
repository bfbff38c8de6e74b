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

  private static final int KEY_BYTES = 64;

  private final Map<Integer, Integer> keysByHash = new HashMap<>();
  private final Budget budget;
  private final int bytesForEachKey;

  /** Whether the container compares every pair of keys, whatever their hash codes. */
  private final boolean comparesAll;

  private long workBeforeKey;

  private CollisionGuard(Budget budget, int bytesForEachKey, boolean comparesAll) {
    this.budget = budget;
    this.bytesForEachKey = bytesForEachKey;
    this.comparesAll = comparesAll;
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
    if (keyCount <= (simple ? HARMLESS_KEY_COUNT : 0) || isSafe(container, keyClass)) {
      return null;
    }
    if (container instanceof CopyOnWriteArraySet<?>) {
      chargeComparisons(budget, (long) keyCount * keyCount / 2, 0);
      return null;
    }
    budget.charge((long) KEY_BYTES * keyCount);
    return new CollisionGuard(budget, 0, false);
  }

  /** The same where the number of keys is not known in advance. */
  public static @Nullable CollisionGuard ofGrowing(
      Object container, Class<?> keyClass, Budget budget) {
    return isSafe(container, keyClass)
        ? null
        : new CollisionGuard(budget, KEY_BYTES, container instanceof CopyOnWriteArraySet<?>);
  }

  private static boolean isSafe(Object container, Class<?> keyClass) {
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
    return (makesTrees && ordered)
        || container instanceof SortedMap<?, ?>
        || container instanceof SortedSet<?>
        || !(container instanceof Map<?, ?> || container instanceof Set<?>);
  }

  /** Call before inserting a key, which took so many bytes on the wire. */
  public void admit(@Nullable Object key, int keyByteCount) {
    budget.charge(bytesForEachKey);
    int earlier = keysByHash.merge(comparesAll ? 0 : Objects.hashCode(key), 1, Integer::sum) - 1;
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
