package io.binformat.gob.internal.read;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/**
 * Keeps plans for reuse across streams, within a bound on their number and on their estimated size.
 * The oldest goes first. Thread-safe, and a hit takes no lock.
 */
final class PlanCache {
  static final int MAX_PLANS = 1024;
  static final long MAX_BYTES = 16 << 20;

  /** So that one giant cannot push out all the others. */
  private static final long MAX_PLAN_BYTES = MAX_BYTES / 8;

  /**
   * A reader for a whole graph of types.
   *
   * @param byteCount what it was charged when it was made
   */
  record Plan(ValueReader reader, long byteCount) {}

  /**
   * A shelf holds the plans of one Java type, and is held weakly so that a class can be unloaded.
   */
  private record Entry(
      WeakReference<Map<String, Plan>> shelf, String fingerprint, long byteCount) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long byteCount;

  synchronized void put(
      Map<String, Plan> shelf, String fingerprint, Plan plan, long typeByteCount) {
    long size = plan.byteCount() + typeByteCount;
    if (size > MAX_PLAN_BYTES || shelf.putIfAbsent(fingerprint, plan) != null) {
      return;
    }
    entries.add(new Entry(new WeakReference<>(shelf), fingerprint, size));
    byteCount += size;
    while (entries.size() > MAX_PLANS || byteCount > MAX_BYTES) {
      Entry oldest = entries.remove();
      byteCount -= oldest.byteCount();
      Map<String, Plan> home = oldest.shelf().get();
      if (home != null) {
        home.remove(oldest.fingerprint());
      }
    }
  }

  synchronized int size() {
    return entries.size();
  }

  synchronized long byteCount() {
    return byteCount;
  }
}
