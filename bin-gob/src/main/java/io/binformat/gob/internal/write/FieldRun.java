package io.binformat.gob.internal.write;

import io.binformat.gob.internal.mapping.Handles;
import io.binformat.gob.internal.mapping.Primitive;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.codec.Flow;
import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.io.Failure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Writes a run of a struct's fields by reflection. A generated subclass does without that. */
class FieldRun {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private final List<FieldWriter> fields;

  FieldRun(List<FieldWriter> fields) {
    this.fields = fields;
  }

  /** Takes the number of the last field that was written, and returns the new one. */
  int write(GobOutput out, Object owner, int previous) {
    int last = previous;
    for (int i = 0; i < fields.size(); i++) {
      try {
        last = fields.get(i).writeFrom(out, last, owner);
      } catch (RuntimeException e) {
        throw failed(e, i);
      }
    }
    return last;
  }

  final Failure failed(Throwable thrown, int field) {
    return Failure.of(thrown).inProperty(fields.get(field).property().name());
  }

  /**
   * Generates {@link #write} as straight-line code:
   *
   * <pre>{@code
   * try {
   *   field = 0;
   *   last = FIELD0.writeLong(out, last, owner.id);
   *   field = 1;
   *   last = FIELD1.write(out, last, owner.name);
   *   return last;
   * } catch (Throwable e) {
   *   throw failed(e, field);
   * }
   * }</pre>
   */
  static FieldRun generate(Class<?> subject, List<FieldWriter> fields) {
    GeneratedClass generated = new GeneratedClass(LOOKUP, FieldRun.class, subject, "write");
    Local last = new Local(int.class, generated.parameter(2).slot());
    Local current = generated.newLocal(int.class);
    Flow.returnOrReport(
        generated,
        int.class,
        current,
        () -> {
          for (int i = 0; i < fields.size(); i++) {
            generated.set(current, i);
            emitField(generated, fields.get(i), last);
          }
          generated.load(last);
        });
    try {
      return (FieldRun) generated.instantiate(fields);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(subject, e);
    }
  }

  private static void emitField(GeneratedClass generated, FieldWriter field, Local last) {
    Local owner = generated.parameter(1);
    generated.constant(FieldWriter.class, field);
    generated.load(generated.parameter(0));
    generated.load(last);
    MethodHandle getter = Handles.getter(field.property().access());
    Primitive primitive = field.unwrap() == null ? Primitive.of(field.property().type()) : null;
    if (getter == null) {
      generated.load(owner);
      generated.call(FieldWriter.class, "writeFrom");
    } else if (primitive != null
        && primitive.type == getter.type().returnType()
        && (field.writer().type == GobType.INT
            || field.writer().type == GobType.FLOAT
            || field.writer().type == GobType.BOOL)) {
      generated.invoke(getter, primitive.type, List.of(owner));
      generated.call(FieldWriter.class, "write" + primitive.suffix);
    } else {
      generated.invoke(getter, Object.class, List.of(owner));
      generated.call(FieldWriter.class, "write");
    }
    generated.store(last);
  }
}
