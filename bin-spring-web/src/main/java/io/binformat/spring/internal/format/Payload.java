package io.binformat.spring.internal.format;

import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.CoreFormat;
import io.binformat.internal.spi.Format;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.spring.internal.json.JsonDelegate;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value to write.
 *
 * @param declared the type that a signature gives it; null if that says no more than its class
 * @param isUnwrapped whether JSON gets it inside an {@code Optional} that was not declared
 */
public record Payload(
    @Nullable Object value,
    @Nullable BodyType declared,
    JsonDelegate delegate,
    boolean isUnwrapped) {
  /** Drops a declared type that does not fit, as when advice has replaced the value. */
  public static Payload of(@Nullable Object value, BodyType declared, JsonDelegate delegate) {
    if (value instanceof Optional<?> optional && declared.raw() != Optional.class) {
      Payload content = of(optional.orElse(null), declared, delegate);
      return new Payload(content.value, content.declared, delegate, true);
    }
    return new Payload(value, declared.ifItFits(value), delegate, false);
  }

  /** A bare class, which is all that a client gives, would pass its unknown elements off as any. */
  public static Payload ofWhole(Object value, BodyType declared, JsonDelegate delegate) {
    boolean isRaw =
        declared.reflected() instanceof Class<?> raw
            && raw.getTypeParameters().length > 0
            && (value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || raw == value.getClass());
    return isRaw ? new Payload(value, null, delegate, false) : of(value, declared, delegate);
  }

  /** The value as JSON gets it. */
  @Nullable Object jsonValue() {
    return isUnwrapped ? Optional.ofNullable(value) : value;
  }

  @Nullable Object valueFor(Format format) {
    return format instanceof JacksonFormat ? jsonValue() : value;
  }

  @Nullable BodyType typeFor(Format format) {
    if (format instanceof JacksonFormat jackson) {
      return isToldTo(jackson) ? declared : null;
    }
    return format instanceof CoreFormat core ? core.typeToWrite(declared) : declared;
  }

  /** Spring tells Jackson the declared type of a container, and sometimes of an optional. */
  private boolean isToldTo(JacksonFormat jackson) {
    if (declared == null
        || value == null
        || isUnwrapped
        || declared.reflected() == value.getClass()) {
      return false;
    }
    return value instanceof Optional<?>
        ? delegate.declaresOptional()
        : jackson.isContainer(declared.reflected());
  }
}
