package io.binformat.gob.internal.write;

import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import java.util.List;

/** Writes a record or a class as a struct. */
final class StructWriter extends ValueWriter {
  /** HotSpot does not compile a method of over 8,000 bytes, and inlines little into a long one. */
  private static final int FIELDS_PER_RUN = 32;

  private final Class<?> raw;
  private final FieldRun[] runs;
  private final ClassCache<ValueWriter> subclasses;

  StructWriter(GobType type, JavaType declared, List<FieldWriter> fields, Writers writers) {
    super(type);
    this.raw = declared.raw();
    this.runs = new FieldRun[(fields.size() + FIELDS_PER_RUN - 1) / FIELDS_PER_RUN];
    for (int i = 0; i < runs.length; i++) {
      List<FieldWriter> run =
          List.copyOf(
              fields.subList(
                  i * FIELDS_PER_RUN, Math.min((i + 1) * FIELDS_PER_RUN, fields.size())));
      runs[i] =
          writers.mapping.settings().generateCodecs()
              ? FieldRun.generate(raw, run)
              : new FieldRun(run);
    }
    this.subclasses = new ClassCache<>(subclass -> subclassWriter(declared, subclass, writers));
  }

  @Override
  void write(GobOutput out, Object value) {
    if (value.getClass() != raw) {
      subclasses.get(value.getClass()).write(out, value);
      return;
    }
    out.enter();
    int last = -1;
    for (FieldRun run : runs) {
      last = run.write(out, value, last);
    }
    out.writeByte(0);
    out.leave();
  }

  /** A subclass goes by its own rules, and can only if they give the same fields. */
  private ValueWriter subclassWriter(JavaType declared, Class<?> subclass, Writers writers) {
    ValueWriter writer = writers.of(Writers.narrow(declared, subclass).asBare());
    if (!writer.type.hasShapeOf(type)) {
      throw Failure.unmappable(
          "Expected exactly a "
              + declared
              + " but found a "
              + subclass.getName()
              + ", which has other properties; gob needs an interface for that, so seal the base type or list its variants with hierarchy()");
    }
    return writer;
  }
}
