package io.binformat.internal.go.write;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a class that has properties by any name beside its own. Tags cannot carry those names, so
 * an instance that has some goes as a string-keyed map, which readers also take for a class.
 */
final class ExtrasWriter extends ValueWriter {
  private static final Literal AS_MAP = WireType.map(WireType.STRING, WireType.ANY).literal();

  private final StructWriter.Plan plan;
  private final StructWriter struct;
  private final Property extras;
  private final ValueWriter extraWriter;
  private final boolean canonical;

  ExtrasWriter(
      StructWriter.Plan plan,
      StructWriter struct,
      Property extras,
      ValueWriter extraWriter,
      Settings settings) {
    super(WireType.ANY);
    this.plan = plan;
    this.struct = struct;
    this.extras = extras;
    this.extraWriter = extraWriter;
    this.canonical = settings.canonical();
  }

  @Override
  public void writeDescribed(Output out, @Nullable Object value) {
    writePayload(out, value);
  }

  @Override
  void write(Output out, Object value) {
    if (value.getClass() != plan.raw()
        || !(extras.get(value) instanceof Map<?, ?> entries)
        || entries.isEmpty()) {
      struct.writeDescribed(out, value);
      return;
    }
    out.write(AS_MAP);
    out.enter();
    int countAt = out.reserve(1);
    Sorter sorter = new Sorter(out);
    int count = 0;
    for (FieldWriter field : plan.fields()) {
      Object each = field.get(value);
      if (each != StructModel.ABSENT && (each != null || field.whenNull() != null)) {
        writeEntry(out, field.property().name(), field.writer(), each, sorter);
        count++;
      }
    }
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      writeEntry(out, (String) entry.getKey(), extraWriter, entry.getValue(), sorter);
      count++;
    }
    if (canonical) {
      sorter.sort();
    }
    out.fillCount(countAt, count);
    out.leave();
  }

  private static void writeEntry(
      Output out, String name, ValueWriter writer, @Nullable Object value, Sorter sorter) {
    try {
      out.writeString(name);
      writer.writeDescribed(out, value);
      sorter.endEntry();
    } catch (RuntimeException e) {
      throw Failure.of(e).inProperty(name);
    }
  }
}
