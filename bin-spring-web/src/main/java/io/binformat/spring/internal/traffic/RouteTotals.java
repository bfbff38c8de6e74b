package io.binformat.spring.internal.traffic;

import io.binformat.internal.spi.Lane;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;

/** The bodies of one route in one direction. Thread-safe. */
public final class RouteTotals {
  /** Past the first few, one compact body in so many is a sample. */
  private static final int SAMPLE_INTERVAL = 256;

  private final AtomicLongArray bodiesByLane = new AtomicLongArray(Lane.values().length);
  private final AtomicLong compactBodyCount = new AtomicLong();
  private final LongAdder byteCount = new LongAdder();
  private final DoubleAdder jsonByteCount = new DoubleAdder();
  private long sampledByteCount;
  private long sampledJsonByteCount;
  private volatile double jsonBytesPerByte = 1;

  RouteTotals() {}

  public long byteCount() {
    return byteCount.sum();
  }

  /** An estimate. A body in another form than compact counts as just what it is. */
  public long jsonByteCount() {
    return Math.round(jsonByteCount.sum());
  }

  /** By the name of each lane that has had any. */
  public Map<String, Long> bodies() {
    Map<String, Long> bodies = new LinkedHashMap<>();
    for (Lane lane : Lane.values()) {
      bodies.put(lane.name().toLowerCase(Locale.ROOT), bodiesByLane.get(indexOf(lane)));
    }
    bodies.values().removeIf(count -> count == 0);
    return bodies;
  }

  void addBody(Lane lane) {
    bodiesByLane.incrementAndGet(indexOf(lane));
  }

  @SuppressWarnings("EnumOrdinal") // It is never stored.
  private static int indexOf(Lane lane) {
    return lane.ordinal();
  }

  void addBytes(int count, boolean isCompact) {
    byteCount.add(count);
    jsonByteCount.add(isCompact ? count * jsonBytesPerByte : count);
  }

  /** Asked once for each compact body. */
  boolean wantsSample() {
    long count = compactBodyCount.incrementAndGet();
    return count % SAMPLE_INTERVAL == 0 || (count < SAMPLE_INTERVAL && Long.bitCount(count) == 1);
  }

  synchronized void addSample(int compactBytes, int jsonBytes) {
    sampledByteCount += compactBytes;
    sampledJsonByteCount += jsonBytes;
    jsonBytesPerByte = (double) sampledJsonByteCount / sampledByteCount;
  }
}
