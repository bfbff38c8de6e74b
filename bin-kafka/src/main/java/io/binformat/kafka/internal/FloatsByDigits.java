package io.binformat.kafka.internal;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;

/**
 * JSON has only a float's digits, so 0.1 must read as a float although no float is exactly that.
 */
record FloatsByDigits(Introspector rules) implements Introspector {
  @Override
  public TypeModel describe(JavaType type, Direction direction) {
    return rules.describe(type, direction);
  }

  @Override
  public TypeModel review(TypeModel standard, Direction direction) {
    if (standard.type().boxed() != Float.class) {
      return rules.review(standard, direction);
    }
    return new TypeModel.Converted(
        standard.type(),
        JavaType.of(standard.type().raw().isPrimitive() ? double.class : Double.class),
        value -> ((Float) value).doubleValue(),
        value -> nearest((Double) value),
        () -> null);
  }

  @Override
  public boolean acceptsNullKeys() {
    return rules.acceptsNullKeys();
  }

  /** A number out of a float's range is left to fail. */
  private static float nearest(double value) {
    float near = Float.parseFloat(Double.toString(value));
    return Float.isFinite(near) && near != 0 ? near : Floats.narrow(value);
  }
}
