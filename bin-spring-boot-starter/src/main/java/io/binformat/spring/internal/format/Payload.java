package io.binformat.spring.internal.format;

import io.binformat.internal.model.JavaType;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * A value to write.
 *
 * @param declared the type that a signature gives it; null if that says no more than its class
 */
public record Payload(@Nullable Object value, @Nullable JavaType declared) {
  /** Drops a declared type that does not fit, as when advice has replaced the value. */
  public static Payload of(@Nullable Object value, JavaType declared) {
    if (value instanceof Optional<?> optional && declared.raw() != Optional.class) {
      return of(optional.orElse(null), declared);
    }
    boolean fits = value == null || declared.boxed().isInstance(value);
    return new Payload(value, fits && declared.raw() != Object.class ? declared : null);
  }

  public static Payload of(Object value, ResolvableType declared) {
    // A bare class, which is all that a client gives, would pass its unknown elements off as any.
    boolean isRaw =
        declared.getType() instanceof Class<?> raw && raw.getTypeParameters().length > 0;
    return isRaw
            && (value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || declared.getType() == value.getClass())
        ? new Payload(value, null)
        : of(value, Types.of(declared));
  }

  public JavaType declaredOrObject() {
    return declared == null ? JavaType.OBJECT : declared;
  }
}
