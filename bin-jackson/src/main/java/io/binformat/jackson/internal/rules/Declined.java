package io.binformat.jackson.internal.rules;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.behavior.Behavior;

/** The failures that decline a type. Each says where, why, and what would mend it. */
final class Declined {
  static final String USE_A_DTO = "copy the data into a class without it, or register a BinCodec";

  private Declined() {}

  static Failure because(JavaType type, String reason, String fix) {
    return because(type.raw().getName(), reason, fix);
  }

  static Failure because(JavaType owner, String property, String reason, String fix) {
    return because(owner.raw().getName() + "." + property, reason, fix).inProperty(property);
  }

  static Failure shape(JavaType type, Behavior shape, Direction direction) {
    if (shape instanceof Behavior.Unsupported unsupported) {
      return because(type, "it has " + unsupported.feature(), USE_A_DTO);
    }
    String verb = direction == Direction.WRITE ? "written" : "read";
    return shape instanceof Behavior.Coded coded
        ? because(
            type,
            "it is " + verb + " by " + coded.handler().getName(),
            "register a BinCodec that does the same, or, if that handles one string or number, have it extend "
                + (direction == Direction.WRITE ? "StdScalarSerializer" : "StdScalarDeserializer"))
        : because(
            type, "it is " + verb + " in another shape than its kind of class has", USE_A_DTO);
  }

  private static Failure because(String where, String reason, String fix) {
    return Failure.unmappable("Cannot keep to the JSON of " + where + ": " + reason + "; " + fix);
  }
}
