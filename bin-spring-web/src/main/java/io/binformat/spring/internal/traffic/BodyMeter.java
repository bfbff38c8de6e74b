package io.binformat.spring.internal.traffic;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.internal.spi.Lane;
import io.binformat.jackson.CompactText;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Adds one body to its route's totals, as its bytes pass. Not thread-safe. */
public final class BodyMeter {
  /** So much of a body's start is converted to JSON, if it is a sample. */
  private static final int MAX_SAMPLE_BYTES = 16 << 10;

  private static final int MAX_SAMPLE_CHARS = 1 << 20;

  private final RouteTotals totals;
  private boolean hasBegun;
  private @Nullable ByteArrayOutputStream sample;
  private int convertedByteCount;
  private int convertedJsonByteCount;

  BodyMeter(RouteTotals totals) {
    this.totals = totals;
  }

  public void addBody(Lane lane) {
    totals.addBody(lane);
  }

  /** Takes the next of the body's bytes, and keeps no reference to them. */
  public void addBytes(byte[] bytes, int from, int count, boolean isCompact) {
    if (count == 0) {
      return;
    } else if (!hasBegun && isCompact && totals.wantsSample()) {
      sample = new ByteArrayOutputStream();
    }
    hasBegun = true;
    if (sample != null) {
      sample.write(bytes, from, Math.min(count, MAX_SAMPLE_BYTES - sample.size()));
      convert(sample);
    }
    totals.addBytes(count, isCompact);
  }

  /** A stream's end is not known here, so its sample is converted each time that it has doubled. */
  private void convert(ByteArrayOutputStream start) {
    boolean isFull = start.size() == MAX_SAMPLE_BYTES;
    if (isFull || start.size() >= 2 * convertedByteCount) {
      int jsonByteCount =
          CompactText.of(start.toByteArray(), MAX_SAMPLE_CHARS).json().getBytes(UTF_8).length;
      totals.addSample(start.size() - convertedByteCount, jsonByteCount - convertedJsonByteCount);
      convertedByteCount = start.size();
      convertedJsonByteCount = jsonByteCount;
    }
    if (isFull) {
      sample = null;
    }
  }
}
