package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Writes nanoseconds. A duration that has too many goes as its text where types are written. */
final class DurationWriter extends ValueWriter {
  private static final Duration MIN = Duration.ofNanos(Long.MIN_VALUE);
  private static final Duration MAX = Duration.ofNanos(Long.MAX_VALUE);

  private final ValueWriter text = ScalarWriters.text(Object::toString);

  DurationWriter() {
    super(WireType.of(Kinds.INT64));
  }

  @Override
  boolean varies() {
    return true;
  }

  @Override
  boolean fits(Object value) {
    return MIN.compareTo((Duration) value) <= 0 && MAX.compareTo((Duration) value) >= 0;
  }

  @Override
  void write(Output out, Object value) {
    if (!fits(value)) {
      throw Failure.mismatch(
          "Expected a duration that fits int64 nanoseconds (292 years) but found "
              + value
              + "; use the described form");
    }
    out.writeVarInt(((Duration) value).toNanos());
  }

  @Override
  public void writeDescribed(Output out, @Nullable Object value) {
    if (value == null || fits(value)) {
      super.writeDescribed(out, value);
    } else {
      text.writeDescribed(out, value);
    }
  }
}
