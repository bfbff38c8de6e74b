package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.write.Slot;
import io.binformat.jackson.internal.write.WriteCall;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.std.NullSerializer;

/** Finds the serializer for a runtime class as Jackson does at one place. */
final class Slot3 extends Slot {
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
  private final @Nullable ValueSerializer<?> fixed;
  private final @Nullable TypeSerializer contentTyping;

  /** Takes the serializer for all values, if Jackson has settled on one. */
  Slot3(
      Site site,
      @Nullable ValueSerializer<?> fixed,
      @Nullable TypeSerializer contentTyping,
      @Nullable Object nullSerializer) {
    super(site.declared.getRawClass(), nullSerializer);
    this.site = site;
    this.fixed = fixed;
    this.contentTyping = contentTyping;
  }

  static @Nullable Object unlessUsual(@Nullable ValueSerializer<?> nullSerializer) {
    return nullSerializer instanceof NullSerializer usual
            && usual.getClass() == NullSerializer.class
        ? null
        : nullSerializer;
  }

  @Override
  protected Choice find(WriteCall any, Class<?> type) {
    WriteCall3 call = (WriteCall3) any;
    if (fixed != null) {
      return choice(call, fixed, type);
    }
    // Shared, so that maps within maps end up with the same few writers.
    return call.profile.cached(
        new Key(site, type), Choice.class, () -> choice(call, lookUp(call.context(), type), type));
  }

  private ValueSerializer<?> lookUp(SerializationContext context, Class<?> type) {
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

  private Choice choice(WriteCall3 call, ValueSerializer<?> serializer, Class<?> type) {
    return new Choice(
        type,
        serializer,
        new Writers3(call).of(serializer, site.typing, type, site.property, contentTyping));
  }
}
