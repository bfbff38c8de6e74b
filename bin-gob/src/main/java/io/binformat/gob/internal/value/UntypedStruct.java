package io.binformat.gob.internal.value;

import io.binformat.Complex;
import io.binformat.gob.GobStruct;
import io.binformat.gob.internal.wire.GobType;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A struct. It holds only the fields that were sent, so a wide type costs no more than its bytes.
 */
public final class UntypedStruct implements GobStruct, Untyped {
  /** A field that was sent, by its number in the struct's type. */
  public record Field(int number, Object value) {}

  private final GobType type;
  private final @Nullable String registeredName;
  private final List<Field> sent;

  public UntypedStruct(GobType type, @Nullable String registeredName, List<Field> sent) {
    this.type = type;
    this.registeredName = registeredName;
    this.sent = sent;
  }

  @Override
  public GobType type() {
    return type;
  }

  public List<Field> sent() {
    return sent;
  }

  @Override
  public String typeName() {
    return type.name;
  }

  @Override
  public @Nullable String registeredName() {
    return registeredName;
  }

  @Override
  public @Nullable Object get(String name) {
    int number = type.fieldNames.indexOf(name);
    if (number < 0) {
      throw new IllegalArgumentException(
          "There is no field " + name + " in " + type + "; it has " + type.fieldNames);
    }
    for (Field field : sent) {
      if (field.number() == number) {
        return Untyped.shown(field.value());
      }
    }
    return zero(type.part(number));
  }

  @Override
  public Map<String, @Nullable Object> value() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < type.partCount(); i++) {
      fields.put(type.fieldNames.get(i), zero(type.part(i)));
    }
    sent.forEach(field -> fields.put(nameOf(field), Untyped.shown(field.value())));
    return Collections.unmodifiableMap(fields);
  }

  /** What a field of this type is when it is left out. */
  public static @Nullable Object zero(GobType type) {
    return switch (type.sort) {
      case BOOL -> false;
      case INT, UINT -> 0L;
      case FLOAT -> 0.0;
      case BYTES -> new byte[0];
      case STRING -> "";
      case COMPLEX -> new Complex(0, 0);
      case SLICE -> new UntypedList(type, null, List.of());
      case MAP -> new UntypedMap(type, null, new HashMap<>());
      default -> null;
    };
  }

  private String nameOf(Field field) {
    return type.fieldNames.get(field.number());
  }

  /**
   * Equal when the same fields were sent with equal values, under the same registered name. The
   * type's own name plays no part, since Go does not always send it.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof UntypedStruct that)
        || sent.size() != that.sent.size()
        || !Objects.equals(registeredName, that.registeredName)) {
      return false;
    }
    for (int i = 0; i < sent.size(); i++) {
      Field mine = sent.get(i);
      Field theirs = that.sent.get(i);
      if (!Objects.deepEquals(mine.value(), theirs.value())
          || !nameOf(mine).equals(that.nameOf(theirs))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = 1;
    for (Field field : sent) {
      hash = 31 * (hash + nameOf(field).hashCode()) + UntypedValue.hashOf(field.value());
    }
    return hash;
  }

  @Override
  public String toString() {
    return (registeredName != null ? registeredName : type.name) + value();
  }
}
