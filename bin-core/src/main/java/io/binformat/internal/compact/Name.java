package io.binformat.internal.compact;

import org.jspecify.annotations.Nullable;

/**
 * The name of a field, an enum constant or a variant.
 *
 * @param tag its {@code BinTag}, if it has one
 */
public record Name(String text, @Nullable Integer tag) {
  /** Takes a tag as the type model has it for a property or a variant, where 0 is none. */
  public static Name of(String text, int tag) {
    return new Name(text, tag == 0 ? null : tag);
  }
}
