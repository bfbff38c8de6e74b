package io.binformat.jackson.internal.read;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a map, from a map or a record. */
public final class MapReader extends ValueReader {
  static final Footprint LINKED_MAP = new Footprint(80, 56);
  private static final Footprint OTHER_MAP = new Footprint(192, 56);

  private final @Nullable Object instantiator;
  private final @Nullable Object keyDeserializer;
  private final Class<?> keyType;
  private final ValueReader values;

  /**
   * Makes a reader.
   *
   * @param instantiator null for a {@code LinkedHashMap}
   * @param keyDeserializer null where each key is its text
   */
  public MapReader(
      Handler handler,
      @Nullable Object instantiator,
      @Nullable Object keyDeserializer,
      Class<?> keyType,
      ValueReader values) {
    super(handler);
    this.instantiator = instantiator;
    this.keyDeserializer = keyDeserializer;
    this.keyType = keyDeserializer == null ? String.class : keyType;
    this.values = values;
  }

  @Override
  @SuppressWarnings("unchecked") // Jackson's own deserializer fills it with any objects.
  public @Nullable Object read(ReadCall call, ReadLevel outer, int head) throws Exception {
    if (!Fields.begins(head)) {
      return readUnusual(call, outer, head);
    }
    CompactInput in = call.in;
    ReadLevel level = call.inside(outer);
    level.beginObject(in, head);
    Footprint footprint = instantiator == null ? LINKED_MAP : OTHER_MAP;
    in.charge(footprint.byteCount(1));
    Map<Object, @Nullable Object> map =
        instantiator == null
            ? new LinkedHashMap<>()
            : (Map<Object, @Nullable Object>) call.createEmpty(instantiator);
    CollisionGuard guard =
        instantiator == null && keyDeserializer == null
            ? null
            : CollisionGuard.ofGrowing(map, keyType, in);
    for (Object name = level.nextName(in); name != null; name = level.nextName(in)) {
      in.charge(footprint.elementBytes());
      String text = call.textOf(name);
      Object key = keyDeserializer == null ? text : keyOf(call, level, keyDeserializer, text);
      if (guard != null) {
        guard.admit(key, text.length());
      }
      map.put(key, values.read(call, level, in.readByte()));
    }
    in.leave();
    return map;
  }

  private static Object keyOf(ReadCall call, ReadLevel level, Object deserializer, String text)
      throws Exception {
    call.stand(level, level.index);
    Object key = call.deserializeKey(deserializer, text);
    if (key == null) {
      throw ReadCall.giveUp("A key reads as null, which some versions of Jackson leave out");
    }
    return key;
  }

  @Override
  public void explain(ReadCall call, Report report, String place) throws IOException {
    values.explain(call, report, Report.inside(place));
  }
}
