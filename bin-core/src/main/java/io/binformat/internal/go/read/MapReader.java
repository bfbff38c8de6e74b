package io.binformat.internal.go.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.MapModel;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads a map. */
final class MapReader extends ValueReader {
  private final IntFunction<Map<@Nullable Object, @Nullable Object>> factory;
  private final ValueReader keys;
  private final ValueReader values;
  private final Footprint footprint;
  private final boolean plain;
  private final boolean readsOwnKeys;
  private final boolean readsOwnValues;
  private final boolean takesStringKeys;
  private final boolean hasUntypedKeys;
  private final Introspector introspector;

  MapReader(MapModel model, ValueReader keys, ValueReader values, Settings settings) {
    super(
        model.type(), WireType.map(declared(keys.type, settings), declared(values.type, settings)));
    this.factory = requireNonNull(model.factory());
    this.keys = keys;
    this.values = values;
    this.footprint = Footprint.of(model);
    this.plain = settings.isPlain();
    this.introspector = settings.introspector();
    this.readsOwnKeys = type.key().equals(keys.type);
    this.readsOwnValues = type.element().equals(values.type);
    this.hasUntypedKeys = keys instanceof AnyReader && keys.target.raw() == Object.class;
    this.takesStringKeys = hasUntypedKeys || keys instanceof ScalarReaders.StringReader;
  }

  private static WireType declared(WireType own, Settings settings) {
    return !settings.isPlain() && own.kind() == Kinds.STRUCT ? WireType.ANY : own;
  }

  @Override
  public Object read(Input in) {
    return read(in, type, readsOwnKeys, readsOwnValues);
  }

  @Override
  Object convert(Input in, WireType found) {
    if (found.kind() != Kinds.MAP) {
      throw mismatch(
          found,
          found.kind() == Kinds.STRUCT
              ? "; a struct carries tags and no names, so read it as a class or a BinStruct"
              : "");
    }
    return read(in, found, found.key().equals(keys.type), found.element().equals(values.type));
  }

  private Object read(Input in, WireType found, boolean ownKeys, boolean ownValues) {
    in.enter();
    WireType keyType = found.key();
    WireType valueType = found.element();
    int count = in.readSize("a count");
    in.admitCount(
        count,
        plain
            ? keys.takesNoBytes() && values.takesNoBytes()
            : keyType.takesNoBytes() && valueType.takesNoBytes());
    in.charge(footprint.byteCount(count));
    Map<@Nullable Object, @Nullable Object> map = factory.apply(count);
    boolean stringKeys = takesStringKeys && keyType.kind() == Kinds.STRING;
    CollisionGuard guard =
        CollisionGuard.of(map, stringKeys ? String.class : keys.target.raw(), count, in);

    for (int i = 0; i < count; i++) {
      Object key = null;
      try {
        int start = in.position();
        key = stringKeys ? in.readKey() : readKey(in, keyType, ownKeys);
        if (guard != null) {
          guard.admit(key, in.position() - start);
        }
        map.put(key, values.readElement(in, valueType, ownValues));
        if (map.size() <= i) {
          throw Failure.malformed("Expected distinct map keys but found one twice");
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(key, i);
      }
    }
    in.leave();
    return map;
  }

  private @Nullable Object readKey(Input in, WireType found, boolean isOwnType) {
    Object key = keys.readElement(in, found, isOwnType);
    if (key == null && !introspector.acceptsNullKeys()) {
      throw Failure.mismatch("Expected a map key but found null");
    }
    return key != null && hasUntypedKeys ? introspector.untypedKey(key) : key;
  }

  @Override
  Object zero() {
    return factory.apply(0);
  }

  @Override
  int zeroMemoryBytes() {
    return footprint.emptyBytes();
  }
}
