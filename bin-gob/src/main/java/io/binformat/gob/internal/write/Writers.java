package io.binformat.gob.internal.write;

import static java.util.Objects.requireNonNull;

import io.binformat.Kind;
import io.binformat.gob.internal.mapping.FieldNames;
import io.binformat.gob.internal.mapping.Mapping;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Declines;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeCache;
import io.binformat.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds or builds the writer of each type. Thread-safe. */
final class Writers {
  final Mapping mapping;
  private final TypeCache<ValueWriter> cache = new TypeCache<>();
  private final Declines declines = new Declines();

  Writers(Mapping mapping) {
    this.mapping = mapping;
  }

  TypeModel model(JavaType type) {
    return mapping.model(type, Direction.WRITE);
  }

  static JavaType narrow(JavaType declared, Class<?> runtimeClass) {
    if (!declared.raw().isAssignableFrom(runtimeClass)) {
      throw Failure.mismatch(
          "Expected an instance of " + declared + " but found one of " + runtimeClass.getName());
    }
    return declared.narrowTo(runtimeClass);
  }

  /** Returns the writer, or fails if the type or any type that it declares cannot be mapped. */
  ValueWriter of(JavaType type) {
    ValueWriter cached = cache.get(type);
    if (cached != null) {
      return cached;
    }
    declines.check(type);
    Lookup lookup = new Lookup();
    ValueWriter writer;
    try {
      writer = lookup.find(type);
    } catch (Failure e) {
      throw declines.remember(type, e);
    }
    // Only now is every forward reference filled in, and so safe for other threads to see.
    lookup.built.forEach(cache::put);
    return writer;
  }

  /** One walk over a graph of types. */
  private final class Lookup {
    final Map<JavaType, ValueWriter> built = new HashMap<>();

    ValueWriter find(JavaType type) {
      ValueWriter known = built.containsKey(type) ? built.get(type) : cache.get(type);
      if (known != null) {
        return known;
      }
      ValueWriter writer = build(type, model(type));
      built.put(type, writer);
      return writer;
    }

    private ValueWriter build(JavaType type, TypeModel model) {
      if (model instanceof StructModel struct) {
        return struct(type, struct);
      } else if (model instanceof SequenceModel sequence) {
        return sequence(type, sequence);
      } else if (model instanceof MapModel map) {
        GobType wire = GobType.map(identity(type, Map.class, map.key(), map.value()));
        return recursive(
            type,
            wire,
            () -> new MapWriter(wire, map, part(wire, 0, map.key()), part(wire, 1, map.value())));
      } else if (model instanceof TypeModel.Converted converted) {
        ValueWriter content = find(converted.content());
        return ValueWriter.of(
            content.type,
            (out, value) -> content.writeElement(out, converted.unwrap().apply(value)));
      } else if (model instanceof HierarchyModel hierarchy) {
        InterfaceWriter writer = new InterfaceWriter(model, Writers.this);
        built.put(type, writer);
        hierarchy.variants().stream()
            .filter(hierarchy::allows)
            .forEach(variant -> find(variant.type()));
        return writer;
      }
      return model instanceof TypeModel.Dynamic
          ? new InterfaceWriter(model, Writers.this)
          : ScalarWriters.of(model, mapping);
    }

    private ValueWriter sequence(JavaType type, SequenceModel model) {
      TypeModel element = model(model.element());
      // To Go, a slice of any kind of uint8 is a []byte.
      if (model.fixedLength() == 0
          && (element instanceof TypeModel.Scalar || element instanceof EnumModel)
          && find(model.element()) instanceof IntegerWriter integers
          && integers.kind == Kind.UINT8) {
        return new SequenceWriter(GobType.BYTES, model, integers);
      }
      GobType wire =
          GobType.sequence(model.fixedLength(), identity(type, List.class, model.element()));
      return recursive(
          type, wire, () -> new SequenceWriter(wire, model, part(wire, 0, model.element())));
    }

    private ValueWriter struct(JavaType type, StructModel model) {
      List<String> allNames = FieldNames.of(model);
      List<Property> slots = model.slots();
      int[] shown =
          IntStream.range(0, slots.size()).filter(i -> !slots.get(i).isHidden()).toArray();
      GobType wire =
          GobType.struct(
              type.raw().getSimpleName(),
              IntStream.of(shown).mapToObj(allNames::get).toList(),
              JavaType.of(type.raw(), type.arguments()).withUsage(type.usage()));
      return recursive(
          type,
          wire,
          () -> {
            List<FieldWriter> fields = new ArrayList<>();
            for (int slot : shown) {
              FieldWriter field = field(slots.get(slot), fields.size());
              wire.setPart(field.number(), field.writer().type);
              fields.add(slot < model.properties().size() ? field : field.omittingAnEmptyMap());
            }
            return new StructWriter(wire, type, fields, Writers.this);
          });
    }

    private FieldWriter field(Property property, int number) {
      try {
        return FieldWriter.of(property, number, mapping, this::find);
      } catch (Failure e) {
        throw e.inProperty(property.name());
      }
    }

    private ValueWriter part(GobType whole, int index, JavaType type) {
      ValueWriter writer = find(type);
      whole.setPart(index, writer.type);
      return writer;
    }

    /** Builds a writer whose parts may lead back to it. */
    private ValueWriter recursive(JavaType type, GobType wire, Supplier<ValueWriter> builder) {
      Forward forward = new Forward(wire);
      built.put(type, forward);
      ValueWriter writer = builder.get();
      forward.target = writer;
      return writer;
    }
  }

  /** To Go, all lists, sets and arrays of one element type are one type, and so are the maps. */
  private static JavaType identity(JavaType type, Class<?> container, JavaType... parts) {
    return JavaType.of(container, List.of(parts)).withLength(type.length());
  }

  /** Stands for a writer inside its own type, until it is built. */
  private static final class Forward extends ValueWriter {
    @Nullable ValueWriter target;

    Forward(GobType type) {
      super(type);
    }

    @Override
    void write(GobOutput out, Object value) {
      requireNonNull(target).write(out, value);
    }

    @Override
    boolean isZero(Object value) {
      return requireNonNull(target).isZero(value);
    }
  }
}
