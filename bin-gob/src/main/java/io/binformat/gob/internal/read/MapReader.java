package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.internal.value.NanKey;
import io.binformat.gob.internal.wire.GobInput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.MapModel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a map. */
record MapReader(
    GobType wire,
    MapModel model,
    ValueReader keyReader,
    ValueReader valueReader,
    boolean acceptsNullKeys)
    implements ValueReader {
  static final int CONTAINER_BYTES = 160;
  static final int ENTRY_BYTES = 104;

  @Override
  public Map<@Nullable Object, @Nullable Object> read(Decoding in) {
    in.enter();
    int count = in.readCount(wire);
    in.charge(CONTAINER_BYTES + (long) count * ENTRY_BYTES);
    Map<@Nullable Object, @Nullable Object> map =
        requireNonNull(model.factory()).apply(GobInput.firstCapacity(count));
    Keys keys = new Keys(in, map, wire.part(0), model.key(), count);
    for (int i = 0; i < count; i++) {
      Object key = null;
      try {
        key = keys.read(keyReader);
        if (key == null && !acceptsNullKeys) {
          throw Failure.mismatch("Expected a map key but found nil");
        }
        map.put(key, valueReader.read(in));
        if (map.size() <= i) {
          throw NanKey.orItself(key) instanceof NanKey
              ? Failure.mismatch(
                  "Expected distinct map keys but found NaN twice, as Go allows; declare the map as Object to keep both")
              : Failure.malformed("Expected distinct map keys but found one twice");
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(key, i);
      }
    }
    in.leave();
    return map;
  }
}
