package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.MapModel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads a map, from a map or a record. */
final class MapReader extends ValueReader {
  /** Maps say no count. Few are larger than this, and those grow. */
  private static final int EXPECTED_ENTRIES = 6;

  private final IntFunction<Map<@Nullable Object, @Nullable Object>> factory;
  private final ValueReader keys;
  private final ValueReader values;
  private final Footprint footprint;
  private final boolean acceptsNullKeys;
  private final boolean isLinked;

  /** The JDK's own maps cope with colliding strings, so these need no guard. */
  private final boolean takesPlainKeys;

  MapReader(MapModel model, ValueReader keys, ValueReader values, Readers readers) {
    super(model.type(), "a map or a record");
    this.factory = requireNonNull(model.factory());
    this.keys = keys;
    this.values = values;
    this.footprint = Footprint.of(model);
    this.acceptsNullKeys = readers.settings.introspector().acceptsNullKeys();
    this.isLinked = target.raw().isAssignableFrom(LinkedHashMap.class);
    this.takesPlainKeys = isLinked && keys.keepsStrings();
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    if (head == Heads.MAP) {
      return readMap(in);
    }
    return Heads.isRecord(head) ? readRecord(in, head) : readUnusual(in, head);
  }

  Map<@Nullable Object, @Nullable Object> readMap(CompactInput in) {
    in.enter();
    in.charge(footprint.byteCount(1));
    Map<@Nullable Object, @Nullable Object> map = factory.apply(EXPECTED_ENTRIES);
    int head = in.readByte();
    for (int count = 0; takesPlainKeys && Heads.isString(head); count++, head = in.readByte()) {
      String key = null;
      try {
        key = in.readString(head);
        put(in, map, key, count);
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(key, count);
      }
    }
    if (head != Heads.END) {
      readGuardedEntries(in, head, map);
    }
    in.leave();
    return map;
  }

  private void readGuardedEntries(
      CompactInput in, int firstHead, Map<@Nullable Object, @Nullable Object> map) {
    CollisionGuard guard = guard(in, map);
    int count = map.size();
    for (int head = firstHead; head != Heads.END; head = in.readByte(), count++) {
      Object key = null;
      try {
        int start = in.position();
        key = keys.readKey(in, head);
        admit(key, guard, in.position() - start);
        put(in, map, key, count);
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(key, count);
      }
    }
  }

  Map<@Nullable Object, @Nullable Object> readRecord(CompactInput in, int head) {
    Shape shape = in.shape(in.beginRecord(head));
    in.enter();
    in.charge(footprint.emptyBytes() + (long) Long.BYTES * shape.size());
    in.chargeRepeated(shape.charCount());
    Map<@Nullable Object, @Nullable Object> map = factory.apply(shape.size());
    CollisionGuard guard = isLinked && keys.target.raw() == Object.class ? null : guard(in, map);
    for (int i = 0; i < shape.size(); i++) {
      try {
        if (!in.takeAbsent()) {
          Object key = keys.keyOf(in, shape.name(i));
          admit(key, guard, 0);
          put(in, map, key, map.size());
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(shape.name(i).text(), i);
      }
    }
    in.leave();
    return map;
  }

  private @Nullable CollisionGuard guard(CompactInput in, Map<?, ?> map) {
    CollisionGuard guard = CollisionGuard.ofGrowing(map, keys.target.raw(), in);
    if (guard != null) {
      map.keySet().forEach(earlier -> guard.admit(earlier, 0));
    }
    return guard;
  }

  private void admit(@Nullable Object key, @Nullable CollisionGuard guard, int byteCount) {
    if (key == null && !acceptsNullKeys) {
      throw Failure.mismatch("Expected a map key but found null");
    }
    if (guard != null) {
      guard.admit(key, byteCount);
    }
  }

  private void put(
      CompactInput in,
      Map<@Nullable Object, @Nullable Object> map,
      @Nullable Object key,
      int size) {
    in.charge(footprint.elementBytes());
    map.put(key, values.readAfter(in, in.readByte()));
    if (map.size() == size) {
      throw Failure.malformed("Expected distinct map keys but found one twice");
    }
  }
}
