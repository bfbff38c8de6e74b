package io.binformat.spring.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.json.JsonDelegate;
import java.io.ByteArrayOutputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;

/**
 * A value to write.
 *
 * @param declared the type that a signature gives it; null if that says no more than its class
 */
public record Payload(
    @Nullable Object value, @Nullable DeclaredType declared, JsonDelegate delegate, Origin origin) {
  /** How the value stands to what JSON would write. */
  public enum Origin {
    /** It is the same. */
    AS_IS,
    /** It is a list of a stream's elements, each of which the delegate is for. */
    GATHERED,
    /** It is one element of a collection that is sent as a stream. */
    SPLIT,
    /** It is the content of an {@code Optional} that was not declared. */
    UNWRAPPED
  }

  /** Drops a declared type that does not fit, as when advice has replaced the value. */
  public static Payload of(@Nullable Object value, DeclaredType declared, JsonDelegate delegate) {
    if (value instanceof Optional<?> optional && declared.raw() != Optional.class) {
      return of(optional.orElse(null), declared, delegate).from(Origin.UNWRAPPED);
    }
    boolean fits = value == null || declared.model().boxed().isInstance(value);
    return new Payload(
        value, fits && declared.raw() != Object.class ? declared : null, delegate, Origin.AS_IS);
  }

  public static Payload of(Object value, ResolvableType declared, JsonDelegate delegate) {
    // A bare class, which is all that a client gives, would pass its unknown elements off as any.
    boolean isRaw =
        declared.getType() instanceof Class<?> raw && raw.getTypeParameters().length > 0;
    return isRaw
            && (value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || declared.getType() == value.getClass())
        ? new Payload(value, null, delegate, Origin.AS_IS)
        : of(value, DeclaredType.of(declared), delegate);
  }

  static Payload gathered(
      List<@Nullable Object> elements, DeclaredType type, JsonDelegate delegate) {
    // Where nothing is declared, the elements' classes are no ground for a plain reader's types.
    return new Payload(
        elements, type.raw() == Object.class ? null : type.list(), delegate, Origin.GATHERED);
  }

  Payload from(Origin newOrigin) {
    return new Payload(value, declared, delegate, newOrigin);
  }

  boolean isGathered() {
    return origin == Origin.GATHERED;
  }

  @Nullable JavaType declaredModel() {
    return declared == null ? null : declared.model();
  }

  JavaType declaredOrObject() {
    return declared == null ? JavaType.OBJECT : declared.model();
  }

  /** The value as JSON gets it. */
  @Nullable Object jsonValue() {
    return origin == Origin.UNWRAPPED ? Optional.ofNullable(value) : value;
  }

  /** The text that the delegate writes. */
  byte[] toJson() {
    if (!isGathered()) {
      Object whole = jsonValue();
      return whole == null ? "null".getBytes(UTF_8) : delegate.write(whole);
    }
    JsonWriter array = new JsonWriter(MediaType.APPLICATION_JSON);
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    for (Object element : (List<?>) requireNonNull(value)) {
      json.writeBytes(array.writeElement(new Payload(element, null, delegate, Origin.AS_IS)));
    }
    json.writeBytes(array.end());
    return json.toByteArray();
  }
}
