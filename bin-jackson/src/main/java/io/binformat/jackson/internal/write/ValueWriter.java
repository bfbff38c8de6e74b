package io.binformat.jackson.internal.write;

import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.tokens.WriteLevel;
import org.jspecify.annotations.Nullable;

/** Does what one of Jackson's serializers does. Thread-safe. */
public abstract class ValueWriter {
  static final ValueWriter NOTHING =
      new ValueWriter() {
        @Override
        public void write(WriteCall call, WriteLevel level, Object value) {}
      };

  /** Writes a value at the current place of a level. */
  public abstract void write(WriteCall call, WriteLevel level, Object value) throws Exception;

  /** Notes what Jackson still handles within the values. */
  public void explain(WriteCall call, Report report, String place) {}

  /** Whether it goes by a class's properties, and so says nothing of a subclass. */
  public boolean goesByProperties() {
    return false;
  }

  /** Calls the serializer itself. */
  public static final class ByJackson extends ValueWriter {
    private final Object serializer;
    private final @Nullable Object typing;
    private final String reason;

    public ByJackson(Object serializer, @Nullable Object typing, String reason) {
      this.serializer = serializer;
      this.typing = typing;
      this.reason = reason;
    }

    @Override
    public void write(WriteCall call, WriteLevel level, Object value) throws Exception {
      call.lendValue(level, serializer, typing, value);
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {
      report.byJackson(place, reason);
    }

    @Override
    public boolean goesByProperties() {
      return Stock.isNamed(serializer, "UnknownSerializer");
    }
  }
}
