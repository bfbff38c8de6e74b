package io.binformat.jackson.internal.write;

import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Symbol;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a bean as a record, or entry by entry where its names are not those of its class. A
 * generated subclass replaces {@link #write}.
 */
public class BeanWriter extends ValueWriter {
  /** What a writer is made from. */
  record Plan(Class<?> type, List<PropertyWriter> properties, Shape shape, boolean mayBeRecord) {}

  private final Class<?> type;
  private final List<PropertyWriter> properties;
  private final boolean mayBeRecord;

  /** Whether an instance may turn out to have more names than its shape. Any thread may set it. */
  private boolean mayAddNames;

  BeanWriter(Plan plan) {
    this.type = plan.type;
    this.properties = plan.properties;
    this.mayBeRecord = plan.mayBeRecord;
    this.mayAddNames = properties.stream().anyMatch(PropertyWriter::mayAddNames);
  }

  /** Takes whether a property is sure to bring names of its own. */
  public static BeanWriter of(Class<?> type, List<PropertyWriter> properties, boolean unwraps) {
    List<Name> names = new ArrayList<>();
    for (PropertyWriter property : properties) {
      Symbol symbol = property.symbol();
      if (symbol != null) {
        names.add(symbol.name());
      }
    }
    boolean mayBeRecord =
        !unwraps && names.stream().map(Name::text).distinct().count() == names.size();
    Plan plan = new Plan(type, List.copyOf(properties), new Shape(names), mayBeRecord);
    return mayBeRecord ? BeanWriterGenerator.generate(plan) : new BeanWriter(plan);
  }

  @Override
  public void write(WriteCall call, WriteLevel outer, Object bean) throws Exception {
    writeAsObject(call, call.inside(outer), bean);
  }

  /** Begins the record, and returns its level; or else writes the whole bean, and returns null. */
  final @Nullable WriteLevel begin(WriteCall call, WriteLevel outer, Object bean, Shape shape)
      throws Exception {
    WriteLevel level = call.inside(outer);
    // The head of an envelope may have been sent by the time that it would need mending.
    boolean needsMap =
        mayAddNames
            && (call.wasIrregular(this) || (call.tokens.sendsPieces() && level.isEnvelope()));
    if (!needsMap && level.beginRecord(call.out, shape, bean)) {
      return level;
    }
    writeAsObject(call, level, bean);
    return null;
  }

  /** The same for a bean whose fields need no level. It returns the outer one. */
  final @Nullable WriteLevel beginFlat(WriteCall call, WriteLevel outer, Object bean, Shape shape)
      throws Exception {
    if (call.hasRoomInside(outer) && call.out.beginRecord(shape)) {
      return outer;
    }
    writeAsObject(call, call.inside(outer), bean);
    return null;
  }

  final void end(WriteCall call, WriteLevel level) {
    if (level.isIrregular()) {
      // Mending a head is slow, and the next instance is likely to be like this one.
      call.noteIrregular(this, true);
      mayAddNames = true;
      level.endCounted(call.out);
    }
  }

  final Exception failed(Throwable thrown, int property, WriteCall call, Object bean) {
    return call.wrap(thrown, bean, properties.get(property).name(), 0);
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

  @Override
  public boolean goesByProperties() {
    return true;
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
