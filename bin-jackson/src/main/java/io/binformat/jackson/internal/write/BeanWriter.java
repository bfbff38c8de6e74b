package io.binformat.jackson.internal.write;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Symbol;
import io.binformat.jackson.internal.generated.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.util.ArrayList;
import java.util.List;

/** Writes a bean as a record, or entry by entry where its names are not those of its class. */
public final class BeanWriter extends ValueWriter {
  /** HotSpot inlines little into a long method. */
  private static final int PROPERTIES_PER_PART = 32;

  private final Class<?> type;
  private final List<PropertyWriter> properties;
  private final Shape shape;
  private final boolean mayBeRecord;
  private final FieldsWriter first;
  private final FieldsWriter[] rest;

  /** Takes whether a property is sure to bring names of its own. */
  public BeanWriter(Class<?> type, List<PropertyWriter> properties, boolean unwraps) {
    List<Name> names = new ArrayList<>();
    for (PropertyWriter property : properties) {
      Symbol symbol = property.symbol();
      if (symbol != null) {
        names.add(symbol.name());
      }
    }
    this.type = type;
    this.properties = List.copyOf(properties);
    this.shape = new Shape(names);
    this.mayBeRecord =
        !unwraps && names.stream().map(Name::text).distinct().count() == names.size();
    int count = mayBeRecord ? properties.size() : 0;
    this.first = FieldsWriter.of(type, properties, 0, Math.min(count, PROPERTIES_PER_PART));
    this.rest = new FieldsWriter[(count - 1) / PROPERTIES_PER_PART];
    for (int i = 0; i < rest.length; i++) {
      int from = (i + 1) * PROPERTIES_PER_PART;
      rest[i] =
          FieldsWriter.of(type, properties, from, Math.min(count, from + PROPERTIES_PER_PART));
    }
  }

  @Override
  public void write(WriteCall call, WriteLevel outer, Object bean) throws Exception {
    WriteLevel level = call.inside(outer);
    if (!mayBeRecord || call.wasIrregular(this) || !level.beginRecord(call.out, shape, bean)) {
      writeAsObject(call, level, bean);
      return;
    }
    try {
      first.write(call, level, bean);
      for (FieldsWriter part : rest) {
        part.write(call, level, bean);
      }
    } catch (FieldsWriter.Failed e) {
      throw call.wrap(requireNonNull(e.getCause()), bean, e.property.name(), 0);
    }
    if (level.isIrregular()) {
      // Mending a head is slow, and the next instance is likely to be like this one.
      call.noteIrregular(this, true);
      level.endCounted(call.out);
    }
  }

  private void writeAsObject(WriteCall call, WriteLevel level, Object bean) throws Exception {
    level.beginObject(call.out, bean, true);
    boolean hadOwnNames = writeEntries(call, level, properties, bean);
    level.endObject(call.out);
    if (mayBeRecord && !hadOwnNames) {
      call.noteIrregular(this, false);
    }
  }

  /** Returns whether a property has brought other names than its own. */
  static boolean writeEntries(
      WriteCall call, WriteLevel level, List<PropertyWriter> properties, Object bean)
      throws Exception {
    boolean hadOwnNames = false;
    for (int i = 0; i < properties.size(); i++) {
      PropertyWriter property = properties.get(i);
      int before = level.index;
      try {
        property.writeEntry(call, level, bean);
      } catch (Exception | StackOverflowError e) {
        throw call.wrap(e, bean, property.name(), 0);
      }
      hadOwnNames |= level.index - before > (property.symbol() == null ? 0 : 1);
    }
    return hadOwnNames;
  }

  @Override
  public void explain(WriteCall call, Report report, String place) {
    if (report.visits(this)) {
      for (PropertyWriter property : properties) {
        property.explain(call, report, type.getSimpleName() + "." + property.name());
      }
    }
  }

  /** Puts a bean in an object whose only name is its type id. */
  public static final class Wrapped extends ValueWriter {
    private final Symbol id;
    private final Shape shape;
    private final ValueWriter content;

    public Wrapped(Symbol id, ValueWriter content) {
      this.id = id;
      this.shape = new Shape(List.of(id.name()));
      this.content = content;
    }

    @Override
    public void write(WriteCall call, WriteLevel outer, Object bean) throws Exception {
      WriteLevel level = call.inside(outer);
      if (level.beginRecord(call.out, shape, null)) {
        level.moveTo(0);
        content.write(call, level, bean);
      } else {
        level.beginObject(call.out, null, false);
        level.writeName(call.out, id);
        content.write(call, level, bean);
        level.endObject(call.out);
      }
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {
      content.explain(call, report, place);
    }
  }
}
