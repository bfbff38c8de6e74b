package io.binformat.internal.compact.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a class as a record, by reflection. A generated subclass replaces {@link #write}. */
class RecordWriter extends ValueWriter {
  /** One field. It is a record so that the JIT sees through a constant one. */
  record Field(Property property, ValueWriter writer, int nameHash) {
    /** Gets the value by reflection, or {@link StructModel#ABSENT} to leave the field out. */
    @Nullable Object get(Object owner) {
      return property.access() instanceof Access.Getter getter
          ? getter.sparse().apply(owner)
          : property.get(owner);
    }

    void writeFrom(CompactOutput out, Object owner) {
      Object value = get(owner);
      out.inField(nameHash);
      if (value == StructModel.ABSENT) {
        out.writeByte(Heads.ABSENT);
      } else {
        writer.writeNullable(out, value);
      }
    }
  }

  /**
   * What a record writer is made from.
   *
   * @param subclasses the writers of runtime classes other than {@code raw}
   */
  record Plan(Class<?> raw, Shape shape, List<Field> fields, ClassCache<ValueWriter> subclasses) {}

  private final Plan plan;

  RecordWriter(Plan plan) {
    this.plan = plan;
  }

  @Override
  public void write(CompactOutput out, Object value) {
    if (!begin(out, value, plan.raw(), plan.shape())) {
      return;
    }
    for (int i = 0; i < plan.fields().size(); i++) {
      try {
        plan.fields().get(i).writeFrom(out, value);
      } catch (RuntimeException e) {
        throw failed(e, i);
      }
    }
    out.leave();
  }

  /**
   * Enters the record. Returns false if it wrote the whole value in some other way. It takes this
   * writer's own class and shape, which generated code has as constants.
   */
  final boolean begin(CompactOutput out, Object value, Class<?> raw, Shape shape) {
    if (value.getClass() == raw && out.beginRecord(shape)) {
      out.enter();
      return true;
    }
    writeOtherwise(out, value);
    return false;
  }

  private void writeOtherwise(CompactOutput out, Object value) {
    if (value.getClass() != plan.raw()) {
      plan.subclasses().get(value.getClass()).write(out, value);
    } else {
      beginAsMap(out, value);
      endMap(out);
    }
  }

  /** Enters a map, and writes the fields as its first entries. */
  final void beginAsMap(CompactOutput out, Object owner) {
    out.enter();
    out.writeByte(Heads.MAP);
    for (int i = 0; i < plan.fields().size(); i++) {
      Field field = plan.fields().get(i);
      try {
        Object value = field.get(owner);
        if (value != StructModel.ABSENT) {
          out.writeSymbol(new Symbol(plan.shape().name(i)));
          out.inField(field.nameHash());
          field.writer().writeNullable(out, value);
        }
      } catch (RuntimeException e) {
        throw failed(e, i);
      }
    }
  }

  static void endMap(CompactOutput out) {
    out.writeByte(Heads.END);
    out.leave();
  }

  final Failure failed(Throwable thrown, int field) {
    return Failure.of(thrown).inProperty(plan.shape().name(field).text());
  }
}
