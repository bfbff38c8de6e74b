package io.binformat.gob.internal.read;

import io.binformat.gob.internal.mapping.Mapping;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Declines;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeCache;
import io.binformat.internal.model.TypeModel;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds or makes the plan for each pair of a gob type and a Java type. Thread-safe. */
public final class Plans {
  /** What a parsed type takes for each byte of its definition, at most. */
  private static final int BYTES_PER_DEFINITION_BYTE = 32;

  final Mapping mapping;
  final InterfaceReader anyInterface =
      new InterfaceReader(new TypeModel.Dynamic(JavaType.OBJECT), this);
  final PlanCache cache = new PlanCache();
  private final TypeCache<Map<String, PlanCache.Plan>> shelves = new TypeCache<>();
  private final Declines declines = new Declines();
  private final TypeCache<StructTarget> structs = new TypeCache<>();

  public Plans(Mapping mapping) {
    this.mapping = mapping;
  }

  TypeModel model(JavaType type) {
    return mapping.model(type, Direction.READ);
  }

  StructTarget struct(StructModel model) {
    StructTarget target = structs.get(model.type());
    return target != null ? target : structs.put(model.type(), new StructTarget(model, this));
  }

  /** Fails if the type or any type that it declares cannot be read, whatever the bytes are. */
  public void prepare(JavaType type) {
    shelf(type);
  }

  private Map<String, PlanCache.Plan> shelf(JavaType type) {
    Map<String, PlanCache.Plan> shelf = shelves.get(type);
    if (shelf != null) {
      return shelf;
    }
    declines.check(type);
    try {
      check(type, new HashSet<>());
    } catch (Failure e) {
      throw declines.remember(type, e);
    }
    return shelves.put(type, new ConcurrentHashMap<>());
  }

  private void check(JavaType type, Set<JavaType> seen) {
    TypeModel model = seen.add(type) ? model(type) : null;
    if (model instanceof StructModel struct) {
      for (Property property : struct.slots()) {
        try {
          if (!property.isHidden()) {
            check(property.type(), seen);
          }
        } catch (Failure e) {
          throw e.inProperty(property.name());
        }
      }
      struct(struct);
    } else if (model instanceof SequenceModel sequence) {
      check(sequence.element(), seen);
    } else if (model instanceof MapModel map) {
      check(map.key(), seen);
      check(map.value(), seen);
    } else if (model instanceof TypeModel.Converted converted) {
      check(converted.content(), seen);
    } else if (model instanceof HierarchyModel hierarchy) {
      hierarchy.variants().stream()
          .filter(hierarchy::allows)
          .forEach(variant -> check(variant.type(), seen));
    }
  }

  ValueReader reader(Decoding in, GobType wire, JavaType target) {
    if (model(target) instanceof TypeModel.Dynamic) {
      // There is nothing to work out, and the values should have this stream's own types.
      return new Planner(this, in).find(wire, target);
    }
    Map<String, PlanCache.Plan> shelf = shelf(target);
    String fingerprint = in.types().fingerprint(wire, in);
    PlanCache.Plan plan = shelf.get(fingerprint);
    if (plan != null) {
      // As much as making it, so that the outcome does not depend on what was read before.
      in.charge(plan.byteCount());
      return plan.reader();
    }
    long spent = in.spentByteCount();
    ValueReader reader = new Planner(this, in).find(wire, target);
    cache.put(
        shelf,
        fingerprint,
        new PlanCache.Plan(reader, in.spentByteCount() - spent),
        (long) BYTES_PER_DEFINITION_BYTE * fingerprint.length());
    return reader;
  }

  /** Gives the introspector its say in keys that are declared as Object. */
  ValueReader untypedKeys(ValueReader keys) {
    return new ValueReader() {
      @Override
      public @Nullable Object read(Decoding in) {
        Object key = keys.read(in);
        return key == null ? null : mapping.settings().introspector().untypedKey(key);
      }
    };
  }

  boolean acceptsNullKeys() {
    return mapping.settings().introspector().acceptsNullKeys();
  }
}
