package io.binformat.internal.model;

import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An array, or any {@code Iterable} that counts as a collection.
 *
 * @param element its element type; that of a {@code byte[]} has the kind uint8
 * @param factory makes an empty collection for so many elements; null for arrays and for writing
 * @param check sees each value before it is written, and throws to refuse its runtime class
 */
public record SequenceModel(
    JavaType type,
    JavaType element,
    @Nullable IntFunction<Collection<@Nullable Object>> factory,
    Consumer<Object> check)
    implements TypeModel {
  public SequenceModel(
      JavaType type,
      JavaType element,
      @Nullable IntFunction<Collection<@Nullable Object>> factory) {
    this(type, element, factory, Containers.NO_CHECK);
  }

  public boolean isArray() {
    return type.raw().isArray();
  }

  /** The length of a fixed array, or 0. */
  public int fixedLength() {
    return type.length();
  }
}
