package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import io.binformat.jackson.internal.write.Slot;
import io.binformat.jackson.internal.write.WriteCall;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the serializer for a runtime class as Jackson does at one place. */
final class Slot2 extends Slot {
  /**
   * All that decides which serializer a runtime class gets.
   *
   * @param specializes whether the class takes over the declared type's arguments
   * @param isPrimary whether the place is the property itself, and not its content
   */
  record Site(
      JavaType declared,
      boolean specializes,
      @Nullable BeanProperty property,
      boolean isPrimary,
      @Nullable TypeSerializer typing) {}

  private record Key(Site site, Class<?> type) {}

  private final Site site;
  private final @Nullable JsonSerializer<?> fixed;
  private final @Nullable TypeSerializer contentTyping;

  /** Takes the serializer for all values, if Jackson has settled on one. */
  Slot2(
      Site site,
      @Nullable JsonSerializer<?> fixed,
      @Nullable TypeSerializer contentTyping,
      @Nullable Object nullSerializer) {
    super(site.declared.getRawClass(), nullSerializer);
    this.site = site;
    this.fixed = fixed;
    this.contentTyping = contentTyping;
  }

  static @Nullable Object unlessUsual(@Nullable JsonSerializer<?> nullSerializer) {
    return nullSerializer instanceof NullSerializer usual
            && usual.getClass() == NullSerializer.class
        ? null
        : nullSerializer;
  }

  @Override
  protected Choice find(WriteCall any, Class<?> type) throws IOException {
    WriteCall2 call = (WriteCall2) any;
    if (fixed != null) {
      return choice(call, fixed, type);
    }
    // Shared, so that maps within maps end up with the same few writers.
    return call.profile.cached(
        new Key(site, type), Choice.class, () -> choice(call, lookUp(call.context(), type), type));
  }

  private JsonSerializer<?> lookUp(SerializerProvider context, Class<?> type) throws IOException {
    if (!site.specializes) {
      return site.isPrimary
          ? context.findPrimaryPropertySerializer(type, site.property)
          : context.findContentValueSerializer(type, site.property);
    }
    JavaType full = context.constructSpecializedType(site.declared, type);
    return site.isPrimary
        ? context.findPrimaryPropertySerializer(full, site.property)
        : context.findContentValueSerializer(full, site.property);
  }

  private Choice choice(WriteCall2 call, JsonSerializer<?> serializer, Class<?> type)
      throws IOException {
    return new Choice(
        type,
        serializer,
        new Writers2(call).of(serializer, site.typing, type, site.property, contentTyping));
  }
}
