package io.binformat.internal.model;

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

  public Object byName(String name) {
    Object value = byName.get(name);
    return value != null ? value : unknown(Failure.quote(name));
  }

  /** Takes a tag as 64 bits, which are unsigned if so marked. */
  public Object byTag(long tag, boolean unsigned) {
    Object value = unsigned && tag < 0 ? null : byTag.get(tag);
    return value != null ? value : unknown("the tag " + Integers.toBigInteger(tag, unsigned));
  }

  /** The constant with the tag 0, which is Go's zero. */
  public @Nullable Object zero() {
    return byTag.get(0L);
  }

  private Object unknown(String found) {
    if (model.fallback() == null) {
      throw Failure.mismatch(
          "Expected a constant of "
              + model.type()
              + " but found "
              + found
              + "; the writer may have a newer version of the enum");
    }
    return model.fallback();
  }
}
