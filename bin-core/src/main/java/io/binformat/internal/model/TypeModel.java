package io.binformat.internal.model;

import io.binformat.BinBytes;
import io.binformat.Kind;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one type is made of. A model names its parts as {@link JavaType}s, to be looked up in {@link
 * Models} in turn, so a recursive type needs no special care here.
 */
public sealed interface TypeModel
    permits TypeModel.Scalar,
        TypeModel.Text,
        TypeModel.SelfMarshalled,
        TypeModel.Converted,
        TypeModel.Dynamic,
        EnumModel,
        SequenceModel,
        MapModel,
        StructModel,
        HierarchyModel {

  JavaType type();

  /** The single values that a format must know for itself. */
  enum Sort {
    BOOLEAN,
    INTEGER,
    FLOAT,
    COMPLEX,
    STRING,
    BIG_INTEGER,
    BIG_DECIMAL,
    TIME,
    UUID,
    DURATION
  }

  /**
   * A single value. For the details of its sort, see {@link Integers} and {@link Times}.
   *
   * @param kind the declared or the natural kind, for integers, floats and complex numbers
   */
  record Scalar(JavaType type, Sort sort, @Nullable Kind kind) implements TypeModel {}

  /** A value with an exact text, such as a date or a URI. Either function may throw. */
  record Text(JavaType type, Function<Object, String> print, Function<String, Object> parse)
      implements TypeModel {}

  /** A type with a {@link BinBytes} pair. */
  record SelfMarshalled(
      JavaType type, Function<Object, byte[]> toBytes, Function<byte[], Object> fromBytes)
      implements TypeModel {}

  /**
   * A type that travels as another, such as an {@code Optional} or a wrapper with one value.
   *
   * @param unwrap gives the value to write, which may be null; never sees null
   * @param wrap takes the value that was read; never sees null
   * @param whenNull gives what a null on the wire reads as
   */
  record Converted(
      JavaType type,
      JavaType content,
      Function<Object, @Nullable Object> unwrap,
      Function<Object, @Nullable Object> wrap,
      Supplier<@Nullable Object> whenNull)
      implements TypeModel {}

  /**
   * {@code Object}, or an abstract type with no known variants. It is written as its runtime class,
   * narrowed from this type, and read as whatever the wire holds if that is an instance of it.
   */
  record Dynamic(JavaType type) implements TypeModel {}
}
