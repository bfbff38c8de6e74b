package io.binformat.internal.codec;

import io.binformat.internal.go.WireType;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.TypeModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds types such as {@code class Tree extends ArrayList<Tree>}, whose wire type would have no
 * end. A struct on the way ends it, since a struct's type does not list its fields.
 */
public final class Recursion {
  private Recursion() {}

  public static boolean containsItself(
      JavaType type, Direction direction, Models models, CustomCodecs codecs) {
    if (JdkTypes.isJdk(type.raw()) || type.raw().isArray()) {
      return false;
    }
    Set<JavaType> seen = new HashSet<>();
    Deque<JavaType> waiting = new ArrayDeque<>(List.of(type));
    while (!waiting.isEmpty()) {
      JavaType next = waiting.remove();
      if (codecs.forType(next) == null && !RawStruct.class.isAssignableFrom(next.raw())) {
        for (JavaType part : parts(models.of(next, direction))) {
          if (seen.add(part)) {
            waiting.add(part);
          }
        }
      }
    }
    return seen.contains(type);
  }

  private static List<JavaType> parts(TypeModel model) {
    if (model instanceof SequenceModel sequence) {
      return List.of(sequence.element());
    }
    if (model instanceof MapModel map) {
      return List.of(map.key(), map.value());
    }
    return model instanceof TypeModel.Converted converted
        ? List.of(converted.content())
        : List.of();
  }

  /**
   * The stand-in for such a type inside itself: any, or in the plain form, which has no types, a
   * slice.
   */
  public static WireType standIn(Settings settings) {
    return settings.isPlain() ? WireType.sequence(0, WireType.ANY) : WireType.ANY;
  }
}
