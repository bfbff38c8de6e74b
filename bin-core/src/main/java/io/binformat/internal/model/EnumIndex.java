package io.binformat.internal.model;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.io.Failure;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the constants of an enum by name and by tag. An unknown one is the fallback, or an error.
 */
public final class EnumIndex {
  private final EnumModel model;
  private final Map<String, Object> byName = new HashMap<>();
  private final Map<Long, Object> byTag = new HashMap<>();

  public EnumIndex(EnumModel model) {
    this.model = model;
    for (EnumModel.Constant constant : model.constants()) {
      byName.put(constant.name(), constant.value());
      constant.aliases().forEach(alias -> byName.putIfAbsent(alias, constant.value()));
      if (constant.tag() != null) {
        byTag.put((long) constant.tag(), constant.value());
      }
    }
  }

  /** The index of a value in the model's constants. The cast stops one of another enum. */
  @SuppressWarnings("EnumOrdinal") // An index here, which never reaches the wire.
  public static int indexOf(EnumModel model, Object value) {
    return ((Enum<?>) model.type().raw().cast(value)).ordinal();
  }

  public static int tagOf(EnumModel model, Object value) {
    return requireNonNull(model.constants().get(indexOf(model, value)).tag());
  }

  public Object byName(String name) {
    Object value = byName.getOrDefault(name, model.fallback());
    if (value == null) {
      throw unknown(Failure.quote(name));
    }
    return value;
  }

  /** Takes a tag as 64 bits, which are unsigned if so marked. */
  public Object byTag(long tag, boolean unsigned) {
    Object value =
        unsigned && tag < 0 ? model.fallback() : byTag.getOrDefault(tag, model.fallback());
    if (value == null) {
      throw unknown("the tag " + Integers.toBigInteger(tag, unsigned));
    }
    return value;
  }

  /** The constant with the tag 0, which is Go's zero. */
  public @Nullable Object zero() {
    return byTag.get(0L);
  }

  private Failure unknown(String found) {
    return Failure.mismatch(
        "Expected a constant of "
            + model.type()
            + " but found "
            + found
            + "; the writer may have a newer version of the enum");
  }
}
