package io.binformat.jackson.internal.generated;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.compact.write.ValueWriter;
import io.binformat.internal.model.ClassCache;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The writers that JSON's ways need beside those of the core. */
final class SmallWriters {
  private SmallWriters() {}

  /** Picks a writer by the runtime class. */
  static final class ByClass extends ValueWriter {
    private final ClassCache<ValueWriter> writers;

    ByClass(Function<Class<?>, ValueWriter> find) {
      this.writers = new ClassCache<>(find);
    }

    @Override
    public void write(CompactOutput out, Object value) {
      writers.get(value.getClass()).write(out, value);
    }
  }

  /** Writes a type id, whatever it is given. */
  static final class Constant extends ValueWriter {
    private final Symbol symbol;

    Constant(Symbol symbol) {
      this.symbol = symbol;
    }

    @Override
    public void write(CompactOutput out, Object ignored) {
      out.writeSymbol(symbol);
    }
  }

  /** Leaves some values out of a record or a map. */
  static final class Omitting extends ValueWriter {
    private final ValueWriter content;
    private final Omission omission;

    Omitting(ValueWriter content, Omission omission) {
      this.content = content;
      this.omission = omission;
    }

    @Override
    public boolean omits(@Nullable Object value) {
      return omission.omits(value);
    }

    @Override
    public void write(CompactOutput out, Object value) {
      content.write(out, value);
    }
  }
}
