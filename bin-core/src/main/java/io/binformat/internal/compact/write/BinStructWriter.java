package io.binformat.internal.compact.write;

import io.binformat.BinStruct;
import io.binformat.internal.codec.RawStruct;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.model.StructModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a struct that was read without a class. */
public final class BinStructWriter extends ValueWriter {
  /** A record that was read without a class, with all that its fields had on the wire. */
  public interface RawRecord extends RawStruct {
    Shape shape();

    /**
     * The value of each field, or {@link StructModel#ABSENT}. In them, a string that had a tag is a
     * {@link Name}, and a registered kind is {@link Registered}.
     */
    List<@Nullable Object> rawValues();
  }

  /** The bytes of a registered kind. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Registered(int kind, byte[] bytes) {}

  private final ValueWriter any;

  BinStructWriter(ValueWriter any) {
    this.any = any;
  }

  @Override
  public void write(CompactOutput out, Object value) {
    if (value instanceof RawRecord record) {
      writeRecord(out, record.shape(), record.rawValues());
      return;
    }
    // A described struct has no names, so each of its tags is also spelled as one.
    BinStruct struct = (BinStruct) value;
    List<Name> names = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (Integer tag : struct.toMap().keySet()) {
      names.add(new Name(tag.toString(), tag));
      values.add(struct.get(tag));
    }
    writeRecord(out, new Shape(names), values);
  }

  private void writeRecord(CompactOutput out, Shape shape, List<@Nullable Object> values) {
    out.enter();
    boolean isRecord = out.beginRecord(shape);
    if (!isRecord) {
      out.writeByte(Heads.MAP);
    }
    for (int i = 0; i < shape.size(); i++) {
      Object value = values.get(i);
      if (value != StructModel.ABSENT) {
        if (!isRecord) {
          out.writeSymbol(new Symbol(shape.name(i)));
        }
        out.inField(shape.name(i).text().hashCode());
        writeRaw(out, value);
      } else if (isRecord) {
        out.writeByte(Heads.ABSENT);
      }
    }
    if (!isRecord) {
      out.writeByte(Heads.END);
    }
    out.leave();
  }

  /** Writes a value that {@link RawRecord#rawValues} gave. */
  public void writeRaw(CompactOutput out, @Nullable Object value) {
    if (value instanceof Name name) {
      out.writeSymbol(new Symbol(name));
    } else if (value instanceof Registered registered) {
      out.writeRegistered(registered.kind, registered.bytes, 0, registered.bytes.length);
    } else if (value instanceof List<?> list) {
      out.enter();
      out.beginList(list.size());
      list.forEach(element -> writeRaw(out, element));
      out.leave();
    } else if (value instanceof Map<?, ?> map) {
      out.enter();
      out.writeByte(Heads.MAP);
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        writeRaw(out, entry.getKey());
        writeRaw(out, entry.getValue());
      }
      RecordWriter.endMap(out);
    } else {
      any.writeNullable(out, value);
    }
  }
}
