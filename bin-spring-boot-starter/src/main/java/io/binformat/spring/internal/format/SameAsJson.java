package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import io.binformat.spring.internal.json.JsonTwin;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells whether a response reads into a type from bin just as it would from JSON. A struct carries
 * no names, so it does not where the caller takes text, a map, or whatever comes.
 */
public final class SameAsJson {
  private final BinWire wire;
  private final Set<JavaType> seen = new HashSet<>();

  private SameAsJson(BinWire wire) {
    this.wire = wire;
  }

  public static boolean test(Formats formats, JsonTwin twin, JavaType type) {
    if (Types.isEncoded(type.raw()) || CharSequence.class.isAssignableFrom(type.raw())) {
      return false;
    }
    try {
      BinWire wire = (BinWire) formats.wire(BinFormat.VALUE, twin.source());
      wire.prepare(type, Direction.READ);
      return new SameAsJson(wire).holds(type, true);
    } catch (BinException.Unmappable e) {
      formats.noteDecline(e);
      return false;
    }
  }

  /**
   * Outside any class, a map usually stands in for one; as a property it is a map on both sides.
   */
  private boolean holds(JavaType type, boolean isOutsideClasses) {
    if (!seen.add(type)) {
      return true;
    }
    TypeModel model;
    try {
      model = wire.models().of(type, Direction.READ);
    } catch (Failure e) {
      // The type as a whole was accepted, so this part has a BinCodec.
      return true;
    }
    if (model instanceof StructModel struct) {
      return struct.extras() == null
          && struct.properties().stream().allMatch(p -> p.isHidden() || holds(p.type(), false));
    }
    if (model instanceof HierarchyModel hierarchy) {
      return hierarchy.variants().stream().allMatch(variant -> holds(variant.type(), false));
    }
    if (model instanceof SequenceModel sequence) {
      return holds(sequence.element(), isOutsideClasses);
    }
    if (model instanceof MapModel map) {
      return !isOutsideClasses && holds(map.key(), false) && holds(map.value(), false);
    }
    if (model instanceof TypeModel.Converted converted) {
      return holds(converted.content(), isOutsideClasses);
    }
    return !(model instanceof TypeModel.Dynamic);
  }
}
