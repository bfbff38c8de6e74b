package io.binformat.internal.compact.read;

import io.binformat.BinStruct;
import io.binformat.internal.codec.Footprint;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.write.BinStructWriter;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.StructModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a {@link BinStruct}, and keeps all that a class might later need of its values. */
final class BinStructReader extends ValueReader {
  private static final int FIELD_BYTES = 128;

  private final Readers readers;
  private final Keeping keeping;

  BinStructReader(JavaType target, Readers readers) {
    super(target, "a record");
    this.readers = readers;
    this.keeping = new Keeping();
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    if (head == Heads.MAP) {
      return readMap(in);
    }
    return Heads.isRecord(head) ? keeping.readRecord(in, head) : readUnusual(in, head);
  }

  @Override
  boolean takesTextKeys() {
    return false;
  }

  private Object readMap(CompactInput in) {
    List<Name> names = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    Set<String> texts = new HashSet<>();
    Fields fields = new Fields(in, Heads.MAP);
    for (Name name = fields.next(); name != null; name = fields.next()) {
      in.charge(FIELD_BYTES + 3L * name.text().length());
      in.chargeRepeated(name.text().length());
      if (!texts.add(name.text())) {
        throw Failure.malformed("Expected distinct map keys but found one twice");
      }
      names.add(name);
      values.add(readField(in, name));
    }
    return new UntypedRecord(new Shape(names), values.toArray(), readers.restating);
  }

  private @Nullable Object readField(CompactInput in, Name name) {
    try {
      return keeping.read(in);
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(name.text(), 0);
    }
  }

  /** Reads what {@link BinStructWriter.RawRecord#rawValues} gives. */
  private final class Keeping extends AnyReader {
    Keeping() {
      super(readers);
    }

    @Override
    boolean keepsStrings() {
      return false;
    }

    @Override
    Object readText(CompactInput in, int head) {
      Name name = in.readName(head);
      return name.tag() == null ? name.text() : name;
    }

    @Override
    Object readRecord(CompactInput in, int head) {
      Shape shape = in.shape(in.beginRecord(head));
      in.enter();
      in.charge(Footprint.LIST.byteCount(shape.size()) + BOX_BYTES);
      in.chargeRepeated(shape.charCount());
      @Nullable Object[] values = new Object[shape.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = in.takeAbsent() ? StructModel.ABSENT : readField(in, shape.name(i));
      }
      in.leave();
      return new UntypedRecord(shape, values, readers.restating);
    }

    @Override
    Object readBig(CompactInput in, int head) {
      return BigNumbers.readInteger(in, head);
    }

    @Override
    Object ofKind(Budget budget, int kind, byte[] bytes) {
      return new BinStructWriter.Registered(kind, bytes);
    }
  }
}
