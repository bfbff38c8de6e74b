package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.ClassCache;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a struct by reflection. A generated subclass replaces {@link #writeFields} alone. */
class StructWriter extends ValueWriter {
  /**
   * What a struct writer is made from.
   *
   * @param subclasses the writers of runtime classes other than {@code raw}
   */
  record Plan(
      Class<?> raw, List<FieldWriter> fields, boolean plain, ClassCache<ValueWriter> subclasses) {}

  private final Class<?> raw;
  private final boolean plain;
  private final Plan plan;

  StructWriter(Plan plan) {
    super(WireType.STRUCT);
    this.raw = plan.raw();
    this.plain = plan.plain();
    this.plan = plan;
  }

  /** A subclass may not be a struct at all. */
  @Override
  final boolean varies() {
    return !Modifier.isFinal(raw.getModifiers());
  }

  @Override
  public final void writeDescribed(Output out, @Nullable Object value) {
    if (value == null) {
      out.write(Literal.NULL);
    } else if (value.getClass() != raw) {
      plan.subclasses().get(value.getClass()).writeDescribed(out, value);
    } else {
      out.enter();
      int at = out.reserve(2);
      out.buffer()[at] = Kinds.STRUCT;
      out.fillCount(at + 1, writeFields(out, value));
      out.leave();
    }
  }

  @Override
  final void write(Output out, Object value) {
    if (value.getClass() != raw) {
      plan.subclasses().get(value.getClass()).write(out, value);
    } else if (plain) {
      out.enter();
      writeFields(out, value);
      out.leave();
    } else {
      writeCounted(out, value);
    }
  }

  private void writeCounted(Output out, Object value) {
    out.enter();
    int countAt = out.reserve(1);
    out.fillCount(countAt, writeFields(out, value));
    out.leave();
  }

  /** Writes the fields, and returns how many it wrote. */
  int writeFields(Output out, Object value) {
    int count = 0;
    for (int i = 0; i < plan.fields().size(); i++) {
      FieldWriter field = plan.fields().get(i);
      try {
        count += field.write(out, field.get(value));
      } catch (RuntimeException e) {
        throw failed(e, i);
      }
    }
    return count;
  }

  final Failure failed(Throwable thrown, int field) {
    return Failure.of(thrown).inProperty(plan.fields().get(field).property().name());
  }
}
