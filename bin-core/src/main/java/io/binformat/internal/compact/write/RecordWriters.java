package io.binformat.internal.compact.write;

import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.Names;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Assembles the writer of a class from its model. */
final class RecordWriters {
  /** HotSpot does not compile a method of over 8,000 bytes, and inlines little into a long one. */
  private static final int FIELDS_PER_CLASS = 32;

  private RecordWriters() {}

  static ValueWriter of(StructModel model, Writers writers, CodecCache.Lookup<ValueWriter> lookup) {
    JavaType type = model.type();
    // Not even its name shows of a hidden property.
    List<Property> shown = new ArrayList<>(model.properties());
    shown.removeIf(Property::isHidden);
    List<RecordWriter.Field> fields = new ArrayList<>();
    for (Property property : shown) {
      fields.add(
          new RecordWriter.Field(
              property, lookup.find(property.type(), property.name()), property.name().hashCode()));
    }
    RecordWriter.Plan plan =
        new RecordWriter.Plan(
            type.raw(),
            new Shape(Names.of(type, shown)),
            List.copyOf(fields),
            new ClassCache<>(raw -> writers.of(Writers.runtimeType(type, raw).asBare())));
    RecordWriter writer =
        writers.settings.generateCodecs() && !fields.isEmpty()
            ? generate(plan)
            : new RecordWriter(plan);
    Property extras = model.extras();
    if (extras == null || extras.isHidden()) {
      return writer;
    }
    JavaType map = extras.type().as(Map.class);
    MapWriter entries =
        new MapWriter(
            new MapModel(map, map.argument(0), map.argument(1), null),
            ScalarWriters.STRING,
            lookup.find(map.argument(1), extras.name()),
            writers);
    return new WithExtras(type.raw(), writer, extras, entries);
  }

  private static RecordWriter generate(RecordWriter.Plan plan) {
    int count = plan.fields().size();
    if (count <= FIELDS_PER_CLASS) {
      return RecordWriterGenerator.generate(plan, 0, count);
    }
    List<RecordWriter> parts = new ArrayList<>();
    for (int from = 0; from < count; from += FIELDS_PER_CLASS) {
      parts.add(
          RecordWriterGenerator.generate(plan, from, Math.min(from + FIELDS_PER_CLASS, count)));
    }
    return new RecordWriter(plan) {
      @Override
      public void write(CompactOutput out, Object value) {
        if (begin(out, value, plan.raw(), plan.shape())) {
          for (RecordWriter part : parts) {
            part.write(out, value);
          }
          out.leave();
        }
      }
    };
  }

  /** An instance that has properties by any name beside its own goes as a map. */
  private static final class WithExtras extends ValueWriter {
    private final Class<?> raw;
    private final RecordWriter record;
    private final Property extras;
    private final MapWriter entries;

    WithExtras(Class<?> raw, RecordWriter record, Property extras, MapWriter entries) {
      this.raw = raw;
      this.record = record;
      this.extras = extras;
      this.entries = entries;
    }

    @Override
    public void write(CompactOutput out, Object value) {
      if (value.getClass() == raw && extras.get(value) instanceof Map<?, ?> map && !map.isEmpty()) {
        record.beginAsMap(out, value);
        entries.writeEntries(out, map);
        RecordWriter.endMap(out);
      } else {
        record.write(out, value);
      }
    }
  }
}
