package io.binformat.internal.model;

import io.binformat.BinTag;
import io.binformat.internal.io.Failure;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An enum, which travels by name or by tag and never by ordinal.
 *
 * @param constants in ordinal order
 * @param fallback what an unknown name or tag reads as; without one it is an error
 */
public record EnumModel(JavaType type, List<Constant> constants, @Nullable Object fallback)
    implements TypeModel {
  /**
   * One constant.
   *
   * @param aliases further names that read as this constant
   * @param tag its {@link BinTag}, which either all constants have or none
   */
  public record Constant(Enum<?> value, String name, List<String> aliases, @Nullable Integer tag) {}

  /** Models an enum under its constants' own names. */
  public static EnumModel of(JavaType type) {
    List<Constant> constants = new ArrayList<>();
    Set<Integer> tags = new HashSet<>();
    for (Object each : type.raw().getEnumConstants()) {
      Enum<?> value = (Enum<?>) each;
      BinTag tag = field(value).getAnnotation(BinTag.class);
      if (tag != null && !tags.add(tag.value())) {
        throw Failure.unmappable(
            "Two constants of "
                + type
                + " have @BinTag("
                + tag.value()
                + "); give "
                + value.name()
                + " another");
      }
      constants.add(new Constant(value, value.name(), List.of(), tag == null ? null : tag.value()));
    }
    if (!tags.isEmpty() && tags.size() != constants.size()) {
      throw Failure.unmappable(
          "Only some constants of " + type + " have @BinTag; give it to all or to none");
    }
    return new EnumModel(type, List.copyOf(constants), null);
  }

  public boolean isTagged() {
    return !constants.isEmpty() && constants.get(0).tag() != null;
  }

  private static Field field(Enum<?> value) {
    try {
      return value.getDeclaringClass().getDeclaredField(value.name());
    } catch (NoSuchFieldException e) {
      throw Failure.unmappable(
          "Cannot see the constant " + value.name() + " of " + value.getDeclaringClass().getName(),
          e);
    }
  }
}
