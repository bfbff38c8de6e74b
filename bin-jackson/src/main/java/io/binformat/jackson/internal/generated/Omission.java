package io.binformat.jackson.internal.generated;

import io.binformat.internal.model.JavaType;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which values {@code @JsonInclude} leaves out.
 *
 * @param isEmpty set where empty values are left out
 * @param usual the value that is left out as a default, if there is one
 */
record Omission(boolean omitsNull, @Nullable Predicate<Object> isEmpty, @Nullable Object usual) {
  /** The type as it is, or else in a role that leaves these values out. */
  JavaType on(JavaType type) {
    return omitsNull || isEmpty != null || usual != null
        ? type.withUsage(new Role.Omitted(type, this))
        : type;
  }

  boolean omits(@Nullable Object value) {
    if (value == null) {
      return omitsNull;
    }
    return (usual != null && usual.equals(value)) || (isEmpty != null && isEmpty.test(value));
  }
}
