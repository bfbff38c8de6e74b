package io.binformat.internal.compact.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.MapModel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a map. */
final class MapWriter extends ValueWriter {
  private final MapModel model;
  private final ValueWriter keys;
  private final ValueWriter values;
  private final @Nullable CanonicalOrder order;
  private final boolean allowsNullKeys;

  MapWriter(MapModel model, ValueWriter keys, ValueWriter values, Writers writers) {
    this.model = model;
    this.keys = keys;
    this.values = values;
    this.order = writers.order();
    this.allowsNullKeys = writers.settings.introspector().acceptsNullKeys();
  }

  @Override
  public void write(CompactOutput out, Object value) {
    model.check().accept(value);
    out.enter();
    out.writeByte(Heads.MAP);
    writeEntries(out, (Map<?, ?>) value);
    out.writeByte(Heads.END);
    out.leave();
  }

  void writeEntries(CompactOutput out, Map<?, ?> map) {
    int index = 0;
    for (Map.Entry<?, ?> entry :
        order == null ? map.entrySet() : order.ofEntries(map, model.key())) {
      Object key = entry.getKey();
      Object value = entry.getValue();
      try {
        writeKeyOf(out, key);
        if (value == null) {
          out.writeNull();
        } else {
          values.write(out, value);
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(key, index);
      }
      index++;
    }
  }

  void writeKeyOf(CompactOutput out, @Nullable Object key) {
    if (key != null) {
      keys.writeKey(out, key);
    } else if (allowsNullKeys) {
      out.writeNull();
    } else {
      throw Failure.mismatch("Expected a map key but found null");
    }
  }
}
