package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.internal.mapping.Zero;
import io.binformat.gob.internal.value.UntypedStruct;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Members;
import java.lang.invoke.MethodType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a struct into a map by the names of its fields, with zeros for those left out. */
final class StructAsMap implements ValueReader {
  private final GobType wire;
  private final MapModel model;
  private final ValueReader[] readers;
  private final Zero zero;
  private final boolean untyped;

  StructAsMap(GobType wire, MapModel model, Planner planner) {
    this.wire = wire;
    this.model = model;
    planner.budget.charge((long) MapReader.ENTRY_BYTES * wire.partCount());
    this.readers = new ValueReader[wire.partCount()];
    for (int i = 0; i < readers.length; i++) {
      try {
        readers[i] = planner.find(wire.part(i), model.value());
      } catch (Failure e) {
        throw e.inEntry(wire.fieldNames.get(i), i);
      }
    }
    this.zero = Zero.of(planner.plans.model(model.value()), planner.plans::model);
    this.untyped = model.value().raw() == Object.class;
  }

  @Override
  public Object read(Decoding in) {
    in.enter();
    int count = readers.length;
    in.charge(MapReader.CONTAINER_BYTES + count * (2 * MapReader.ENTRY_BYTES + zero.memoryBytes()));
    Map<@Nullable Object, @Nullable Object> map = requireNonNull(model.factory()).apply(count);
    int sent = in.nextField(-1, count);
    for (int field = 0; field < count; field++) {
      String name = wire.fieldNames.get(field);
      try {
        map.put(name, field == sent ? readers[field].read(in) : absent(field));
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(name, field);
      }
      if (field == sent) {
        sent = in.nextField(field, count);
      }
    }
    in.leave();
    return map;
  }

  private @Nullable Object absent(int field) {
    GobType type = wire.part(field);
    if (untyped) {
      return UntypedStruct.zero(type);
    }
    // A map's values are boxes, where a missing number is 0 all the same.
    Class<?> primitive = MethodType.methodType(model.value().raw()).unwrap().returnType();
    return type != GobType.INTERFACE && primitive.isPrimitive() && primitive != void.class
        ? Members.zeroOf(primitive)
        : zero.orZero(null);
  }
}
