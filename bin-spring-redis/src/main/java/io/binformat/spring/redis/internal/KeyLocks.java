package io.binformat.spring.redis.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A reentrant lock for each key, which exists only while some thread holds or awaits it. */
final class KeyLocks {
  private record Shared(Lock lock, int userCount) {}

  private final Map<String, Shared> inUse = new ConcurrentHashMap<>();

  void lock(String key) {
    Shared first = new Shared(new ReentrantLock(), 1);
    inUse.merge(key, first, (was, unused) -> new Shared(was.lock, was.userCount + 1)).lock.lock();
  }

  void unlock(String key) {
    inUse.computeIfPresent(
        key,
        (unused, was) -> {
          was.lock.unlock();
          return was.userCount == 1 ? null : new Shared(was.lock, was.userCount - 1);
        });
  }
}
