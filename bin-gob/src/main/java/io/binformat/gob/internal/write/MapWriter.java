package io.binformat.gob.internal.write;

import io.binformat.gob.internal.value.NanKey;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.MapModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a map, sorted by the bytes of its keys. */
final class MapWriter extends ValueWriter {
  private final MapModel model;
  private final ValueWriter keyWriter;
  private final ValueWriter valueWriter;

  MapWriter(GobType type, MapModel model, ValueWriter keyWriter, ValueWriter valueWriter) {
    super(type);
    this.model = model;
    this.keyWriter = keyWriter;
    this.valueWriter = valueWriter;
  }

  @Override
  void write(GobOutput out, Object value) {
    model.check().accept(value);
    Map<?, ?> map = (Map<?, ?>) value;
    List<@Nullable Object> keys = new ArrayList<>(map.size());
    List<@Nullable Object> values = new ArrayList<>(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      keys.add(entry.getKey());
      values.add(entry.getValue());
    }
    out.enter();
    out.writeUint(keys.size());
    SortedKeys sorted = new SortedKeys(out, keyWriter, keys);
    for (int rank = 0; rank < keys.size(); rank++) {
      int index = sorted.write(rank);
      try {
        if (sorted.repeats(rank) && !(keys.get(index) instanceof NanKey)) {
          throw Failure.mismatch(
              "Two keys of a map are the same in gob, so Go would lose one entry");
        }
        valueWriter.writeElement(out, values.get(index));
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(keys.get(index), index);
      }
    }
    out.leave();
  }
}
