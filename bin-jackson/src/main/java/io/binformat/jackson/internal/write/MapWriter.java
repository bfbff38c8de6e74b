package io.binformat.jackson.internal.write;

import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a map. */
public final class MapWriter extends ValueWriter {
  /** The classes of keys whose heads mean the text that Jackson usually gives them. */
  public static final List<Class<?>> USUAL_KEYS =
      List.of(String.class, Integer.class, Long.class, UUID.class);

  /**
   * How the keys are written.
   *
   * @param usual those of {@link #USUAL_KEYS} that have Jackson's usual serializer
   */
  public record Keys(Set<Class<?>> usual, Object serializer, Object nullSerializer) {}

  private final Keys keys;
  private final boolean hasUsualStrings;
  private final boolean showsAll;
  private final Slot values;
  private final Omission omission;

  public MapWriter(Keys keys, Slot values, Omission omission) {
    this.keys = keys;
    this.hasUsualStrings = keys.usual.contains(String.class);
    this.showsAll = hasUsualStrings && omission.equals(new Omission(false, null));
    this.values = values;
    this.omission = omission;
  }

  @Override
  public void write(WriteCall call, WriteLevel outer, Object map) throws Exception {
    WriteLevel level = call.inside(outer);
    level.beginObject(call.out, map, false);
    // A test for the class is much cheaper than one for the interface.
    Map<?, ?> entries = map instanceof LinkedHashMap<?, ?> linked ? linked : (Map<?, ?>) map;
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      call.betweenValues(level);
      Object key = entry.getKey();
      try {
        writeEntry(call, level, key, entry.getValue());
      } catch (Exception e) {
        throw call.wrap(e, map, String.valueOf(key), 0);
      }
    }
    level.endObject(call.out);
  }

  private void writeEntry(
      WriteCall call, WriteLevel level, @Nullable Object key, @Nullable Object value)
      throws Exception {
    if (showsAll && key instanceof String text && values.isPlain(value)) {
      call.out.writeKey(text);
      Slot.writePlain(call.out, value);
    } else if (value != null) {
      Slot.Choice choice = values.choose(call, value);
      if (!omission.omits(call, choice, value)) {
        writeKey(call, level, key);
        choice.writer().write(call, level, value);
      }
    } else if (!omission.omitsNull()) {
      writeKey(call, level, key);
      values.writeNull(call, level);
    }
  }

  private void writeKey(WriteCall call, WriteLevel level, @Nullable Object key) throws Exception {
    if (hasUsualStrings && key instanceof String text) {
      level.beginEntry(text);
      call.out.writeKey(text);
    } else if (key == null || !keys.usual.contains(key.getClass())) {
      call.lendKey(level, key == null ? keys.nullSerializer : keys.serializer, key);
    } else {
      level.beginEntry(key);
      (key instanceof UUID ? LeafWriters.UNIQUE_ID : LeafWriters.INTEGER).write(call, level, key);
    }
  }

  @Override
  public void explain(WriteCall call, Report report, String place) {
    if (report.visits(this)) {
      values.explain(call, report, Report.inside(place));
    }
  }
}
