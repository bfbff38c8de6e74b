package io.binformat.gob.internal.read;

import io.binformat.gob.internal.mapping.FieldNames;
import io.binformat.gob.internal.mapping.Zero;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A class as gob reads into it: the names that reach its properties, and their zeros. */
final class StructTarget {
  /** A name that the class knows and drops. */
  static final int IGNORED = -2;

  static final int UNKNOWN = -1;

  private static final int OBJECT_BYTES = 16;
  private static final int BOX_BYTES = 24;

  final StructModel model;
  final List<Property> slots;
  final List<Zero> zeros = new ArrayList<>();
  final long memoryBytes;
  final Assembler assembler;

  private final boolean[] untyped;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  StructTarget(StructModel model, Plans plans) {
    this.model = model;
    this.slots = model.slots();
    List<String> names = FieldNames.of(model);
    this.untyped = new boolean[slots.size()];
    long total = OBJECT_BYTES;
    for (int i = 0; i < slots.size(); i++) {
      Property property = slots.get(i);
      Zero zero =
          property.isHidden() ? Zero.NULL : Zero.of(plans.model(property.type()), plans::model);
      zeros.add(zero);
      total +=
          Long.BYTES + zero.memoryBytes() + (property.type().raw().isPrimitive() ? 0 : BOX_BYTES);
      if (!property.isHidden()) {
        untyped[i] = plans.model(property.type()) instanceof TypeModel.Dynamic;
        byName.put(names.get(i), i);
        if (!FieldNames.isExact(property)) {
          // Where two differ only in case, only the exact name will do.
          byKey.merge(FieldNames.key(names.get(i)), i, (earlier, later) -> UNKNOWN);
        }
      }
    }
    indexOtherNames(names);
    this.memoryBytes = total;
    this.assembler =
        plans.mapping.settings().generateCodecs() && AssemblerGenerator.suits(model)
            ? AssemblerGenerator.generate(this)
            : new Assembler(this);
  }

  private void indexOtherNames(List<String> names) {
    for (int i = 0; i < slots.size(); i++) {
      Property property = slots.get(i);
      if (property.isHidden()) {
        byName.putIfAbsent(names.get(i), IGNORED);
        byKey.putIfAbsent(FieldNames.key(names.get(i)), IGNORED);
      }
      for (String alias : property.aliases()) {
        byKey.putIfAbsent(FieldNames.key(alias), property.isHidden() ? IGNORED : i);
      }
    }
    for (String known : Objects.requireNonNullElse(model.knownNames(), Set.<String>of())) {
      if (slots.stream().noneMatch(property -> property.aliases().contains(known))) {
        byName.putIfAbsent(FieldNames.exported(known), IGNORED);
        byKey.putIfAbsent(FieldNames.key(known), IGNORED);
      }
    }
  }

  /** The slot that has exactly this Go name, or {@link #IGNORED} or {@link #UNKNOWN}. */
  int exactSlot(String fieldName) {
    return byName.getOrDefault(fieldName, UNKNOWN);
  }

  /** The slot that is spelled like this, or has such an alias. */
  int similarSlot(String fieldName) {
    return byKey.getOrDefault(FieldNames.key(fieldName), UNKNOWN);
  }

  /** The slot of the properties by any name, or {@link #UNKNOWN} if the class takes none. */
  int extrasSlot() {
    return model.extras() == null || model.extras().isHidden() ? UNKNOWN : slots.size() - 1;
  }

  /** Whether a slot takes any type, and so has no zero until a stream gives it one. */
  boolean isUntyped(int slot) {
    return untyped[slot];
  }
}
