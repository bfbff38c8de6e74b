package io.binformat.jackson.internal.generated;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** The failures that leave a body to Jackson. Each says why, for the log. */
final class NotKnown {
  private NotKnown() {}

  static Failure because(JavaType type, String reason) {
    return Failure.unmappable(type.raw().getName() + " " + reason);
  }

  static Failure because(Internals.Place place, String reason) {
    return Failure.unmappable(place.owner().raw().getName() + "." + place.name() + " " + reason);
  }

  static Failure shape(JavaType type, Shape shape) {
    if (shape instanceof Shape.Unsupported unsupported) {
      return because(type, "has " + unsupported.feature());
    }
    return because(
        type,
        shape instanceof Shape.Coded coded
            ? "is handled by " + coded.handler().getName()
            : "is not handled as its kind of class usually is");
  }

  static JavaType resolved(@Nullable JavaType type, Object subject) {
    if (type == null) {
      throw Failure.unmappable("the type of " + subject + " is one that only Jackson resolves");
    }
    return type;
  }
}
