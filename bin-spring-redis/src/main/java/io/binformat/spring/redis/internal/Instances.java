package io.binformat.spring.redis.internal;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells whether a value is an instance of a type, type arguments and all. */
final class Instances {
  private final Models models;

  Instances(Models models) {
    this.models = models;
  }

  /** Takes a value without cycles. */
  boolean is(@Nullable Object value, JavaType type) {
    if (value == null) {
      return true;
    }
    return type.boxed().isInstance(value) && (!isGeneric(type) || partsFit(value, type));
  }

  private static boolean isGeneric(JavaType type) {
    return !type.arguments().isEmpty() || Object[].class.isAssignableFrom(type.raw());
  }

  private boolean partsFit(Object value, JavaType type) {
    TypeModel model;
    try {
      model = models.of(type, Direction.WRITE);
    } catch (Failure leftToItsCodec) {
      return true;
    }
    if (model instanceof SequenceModel list && value instanceof Collection<?> elements) {
      return all(elements, list.element());
    } else if (model instanceof SequenceModel array && value instanceof Object[] elements) {
      return all(Arrays.asList(elements), array.element());
    } else if (model instanceof MapModel map && value instanceof Map<?, ?> entries) {
      return all(entries.keySet(), map.key()) && all(entries.values(), map.value());
    } else if (model instanceof TypeModel.Converted wrapper) {
      return is(wrapper.unwrap().apply(value), wrapper.content());
    } else if (model instanceof StructModel struct) {
      return struct.properties().stream()
          .allMatch(each -> each.isHidden() || is(each.get(value), each.type()));
    }
    return !(model instanceof HierarchyModel hierarchy)
        || hierarchy.variants().stream()
            .filter(variant -> variant.type().raw() == value.getClass())
            .allMatch(variant -> is(value, variant.type().asBare()));
  }

  private boolean all(Collection<?> values, JavaType type) {
    return values.stream().allMatch(each -> is(each, type));
  }
}
