package io.binformat.internal.go.read;

import io.binformat.Conventions;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Input;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Creator;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import org.jspecify.annotations.Nullable;

/**
 * Reads one field of a struct. It is a record so that the JIT sees through a constant one.
 *
 * @param header how our own writer starts this field: its tag, and its type unless that is any
 * @param takesNull whether this is a primitive for which a null is no error
 * @param whenAbsent what a field that the message does not mention is given
 */
record FieldReader(
    Property property,
    int tag,
    ValueReader reader,
    Literal header,
    boolean plain,
    boolean readsZeroAsNil,
    boolean takesNull,
    Absence whenAbsent) {
  private static final Literal GO_NIL = Literal.varInt(0);
  private static final Literal NULL_OF_ANY = Literal.varInt(Kinds.ANY).then(Literal.NULL);

  enum Absence {
    /** Whatever the constructor or the initializer gives. */
    DEFAULT,
    NULL,
    GO_ZERO
  }

  static FieldReader of(
      Property property, int tag, ValueReader reader, Creator creator, Settings settings) {
    boolean plain = settings.isPlain();
    Literal tagBytes = Literal.varInt(tag);
    Literal header =
        plain || reader.type.kind() == Kinds.ANY ? tagBytes : tagBytes.then(reader.typeBytes);
    return new FieldReader(
        property,
        tag,
        reader,
        header,
        plain,
        plain && reader.readsZeroAsNil(),
        property.type().raw().isPrimitive()
            && (property.adapter() != null || settings.introspector().readsNullAsZero()),
        absence(property, creator, settings));
  }

  private static Absence absence(Property property, Creator creator, Settings settings) {
    boolean primitive = property.type().raw().isPrimitive();
    if (property.isHidden() || property.hasDefault()) {
      return Absence.DEFAULT;
    }
    // The plain form has a slot for every field, so one that is missing was a null slot.
    if (settings.isPlain() && !primitive) {
      return Absence.NULL;
    }
    if (settings.conventions() == Conventions.GO) {
      return Absence.GO_ZERO;
    }
    boolean isArgument = property.access() instanceof Access.Argument;
    return isArgument && !primitive && !property.required() && creator.withDefaults() == null
        ? Absence.NULL
        : Absence.DEFAULT;
  }

  /** What this field costs in every instance, whether the message mentions it or not. */
  int memoryBytes() {
    return whenAbsent == Absence.GO_ZERO ? Long.BYTES + reader.zeroMemoryBytes() : Long.BYTES;
  }

  /** Reads what follows the tag. */
  @Nullable Object readAfterTag(Input in) {
    if (plain) {
      return readsZeroAsNil && in.match(GO_NIL) ? reader.nullValue() : reader.read(in);
    }
    if (takesNull && in.match(NULL_OF_ANY)) {
      return property.adapter() != null ? null : reader.zero();
    }
    return reader.readDescribed(in);
  }

  /** The value for {@link StructModel#instantiate} when the field is absent. */
  @Nullable Object absent() {
    return whenAbsent == Absence.NULL
        ? reader.nullValue()
        : whenAbsent == Absence.GO_ZERO ? reader.zero() : StructModel.ABSENT;
  }
}
