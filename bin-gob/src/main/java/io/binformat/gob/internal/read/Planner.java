package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.io.Budget;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes one plan, in one walk over a graph of gob types and a graph of Java types. */
final class Planner {
  private static final int READER_BYTES = 256;

  final Plans plans;
  final Budget budget;

  /** Types nest on their own account, however deep the value is that brings them. */
  private final Budget depth;

  private final Map<Pair, ValueReader> built = new HashMap<>();

  Planner(Plans plans, Budget budget) {
    this.plans = plans;
    this.budget = budget;
    this.depth = new Budget(budget.limits());
  }

  /** Returns the reader, or fails if no value of the one type could be read as the other. */
  ValueReader find(GobType wire, JavaType target) {
    Pair pair = new Pair(wire, target);
    ValueReader reader = built.get(pair);
    if (reader == null) {
      budget.charge(READER_BYTES);
      Forward forward = new Forward();
      built.put(pair, forward);
      reader = build(wire, plans.model(target));
      forward.target = reader;
      built.put(pair, reader);
    }
    return reader;
  }

  private ValueReader build(GobType wire, TypeModel model) {
    if (model instanceof TypeModel.Converted converted) {
      JavaType content = converted.content();
      return new Wrapping(
          converted, find(wire, wire == GobType.INTERFACE ? boxed(content) : content));
    }
    if (wire == GobType.INTERFACE) {
      return new InterfaceReader(model, plans);
    }
    if (model instanceof TypeModel.Dynamic) {
      return new UntypedReader(wire, model.type(), plans);
    }
    if (model instanceof HierarchyModel hierarchy) {
      return variant(wire, hierarchy);
    }
    if (model instanceof StructModel
        || model instanceof SequenceModel
        || model instanceof MapModel) {
      depth.enter();
      ValueReader reader = composite(wire, model);
      depth.leave();
      return reader;
    }
    return ScalarReaders.of(wire, model);
  }

  private static JavaType boxed(JavaType type) {
    return new JavaType(
        type.boxed(), type.arguments(), type.kind(), type.length(), type.bare(), type.usage());
  }

  /** Outside an interface, only the name of its type can say which variant a struct is. */
  private ValueReader variant(GobType wire, HierarchyModel model) {
    List<HierarchyModel.Variant> named =
        model.variants().stream()
            .filter(
                variant ->
                    model.allows(variant) && variant.type().raw().getSimpleName().equals(wire.name))
            .toList();
    if (named.size() != 1) {
      throw ValueReader.mismatch(
          model.type(),
          wire,
          ", which is none of its variants; send an interface value, as Encode(&shape) does, or read the variant's class");
    }
    return find(wire, named.get(0).type());
  }

  private ValueReader composite(GobType wire, TypeModel model) {
    if (model instanceof StructModel struct && wire.sort == Sort.STRUCT) {
      return new StructPlan(wire, plans.struct(struct), this);
    }
    if (model instanceof SequenceModel sequence) {
      if (wire.sort.isSequence()) {
        return new SequenceReader(wire, sequence, find(wire.part(0), sequence.element()));
      }
      if (wire == GobType.BYTES
          || (wire == GobType.STRING && sequence.type().raw() == byte[].class)) {
        return SequenceReader.ofBytes(wire, sequence, plans.model(sequence.element()));
      }
    }
    if (model instanceof MapModel map) {
      if (wire.sort == Sort.MAP) {
        ValueReader keys = find(wire.part(0), map.key());
        return new MapReader(
            wire,
            map,
            map.key().raw() == Object.class ? plans.untypedKeys(keys) : keys,
            find(wire.part(1), map.value()),
            plans.acceptsNullKeys());
      }
      if (wire.sort == Sort.STRUCT && map.key().raw().isAssignableFrom(String.class)) {
        return new StructAsMap(wire, map, this);
      }
    }
    throw ValueReader.mismatch(model.type(), wire, "");
  }

  /** Reads a wrapper, such as an {@code Optional}, from its content. */
  private record Wrapping(TypeModel.Converted model, ValueReader content) implements ValueReader {
    @Override
    public @Nullable Object read(Decoding in) {
      Object value = content.read(in);
      return value == null ? model.whenNull().get() : model.wrap().apply(value);
    }
  }

  /** Stands for a reader inside its own type, until it is built. */
  private static final class Forward implements ValueReader {
    @Nullable ValueReader target;

    @Override
    public @Nullable Object read(Decoding in) {
      return requireNonNull(target).read(in);
    }
  }
}
