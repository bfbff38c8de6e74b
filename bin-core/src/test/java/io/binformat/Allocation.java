package io.binformat;

import java.lang.management.ManagementFactory;

/** Counts the bytes that this thread allocates. */
final class Allocation {
  private Allocation() {}

  static long during(Runnable work) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
