package io.binformat.internal.go.write;

import io.binformat.Conventions;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Output;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes one field of a struct. It is a record so that the JIT sees through a constant one.
 *
 * @param wrapper set if the property's value must be unwrapped for the writer
 * @param header the tag, and then the type unless the writer gives that
 * @param describes whether the writer gives the type
 * @param whenNull what stands for a null, if anything does
 * @param getter gives the value, or {@link StructModel#ABSENT} to leave the field out
 */
record FieldWriter(
    Property property,
    @Nullable ConvertedWriter wrapper,
    ValueWriter writer,
    Literal header,
    boolean describes,
    @Nullable Literal whenNull,
    Function<Object, @Nullable Object> getter) {
  static FieldWriter of(Property property, int tag, ValueWriter declared, Settings settings) {
    ConvertedWriter wrapper = declared instanceof ConvertedWriter converted ? converted : null;
    ValueWriter writer = wrapper != null ? wrapper.content : declared;
    Literal header = Literal.varInt(tag);
    if (settings.isPlain()) {
      ValueWriter payload =
          writer.type.kind() == Kinds.ANY ? new PlainAnyWriter(writer, header) : writer;
      return new FieldWriter(
          property, wrapper, payload, header, false, Literal.NULL_SLOT, property::get);
    }
    boolean describes = writer.varies() || writer.type.kind() == Kinds.ANY;
    boolean aloud = property.hasDefault() && settings.conventions() == Conventions.JAVA;
    return new FieldWriter(
        property,
        wrapper,
        writer,
        describes ? header : header.then(writer.typeBytes),
        describes,
        aloud ? Literal.nullField(tag) : null,
        settings.conventions() == Conventions.JAVA && property.access() instanceof Access.Getter of
            ? of.sparse()
            : property::get);
  }

  /** Gets the value to write, by reflection. */
  @Nullable Object get(Object owner) {
    Object value = getter.apply(owner);
    return wrapper == null || value == StructModel.ABSENT ? value : wrapper.unwrap(value);
  }

  /** Writes the field, and returns how many fields that made: 1, or 0 for a null left out. */
  int write(Output out, @Nullable Object value) {
    if (value == null) {
      return writeNull(out);
    }
    if (value == StructModel.ABSENT) {
      return 0;
    }
    out.write(header);
    if (describes) {
      writer.writeDescribed(out, value);
    } else {
      writer.write(out, value);
    }
    return 1;
  }

  int writeNull(Output out) {
    if (whenNull == null) {
      return 0;
    }
    out.write(whenNull);
    return 1;
  }
}
