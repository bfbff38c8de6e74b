package io.binformat.jackson.internal.generated;

import io.binformat.internal.model.JavaType;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which values {@code @JsonInclude} leaves out.
 *
 * @param isEmpty set where empty values are left out
 * @param usual a default that is left out, or a filter that equals what is, null included
 */
record Omission(boolean omitsNull, @Nullable Predicate<Object> isEmpty, @Nullable Object usual) {
  /** The type as it is, or else in a role that leaves these values out. */
  JavaType on(JavaType type) {
    return omitsNull || isEmpty != null || usual != null
        ? type.withUsage(new Role.Omitted(type, this))
        : type;
  }

  boolean omits(@Nullable Object value) {
    if (usual != null && usual.equals(value)) {
      return true;
    }
    return value == null ? omitsNull : isEmpty != null && isEmpty.test(value);
  }
}
