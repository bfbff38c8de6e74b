package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.gob.GobValue;
import io.binformat.gob.internal.mapping.GoNames;
import io.binformat.gob.internal.mapping.GoValues;
import io.binformat.gob.internal.value.NanKey;
import io.binformat.gob.internal.value.Untyped;
import io.binformat.gob.internal.value.UntypedList;
import io.binformat.gob.internal.value.UntypedMap;
import io.binformat.gob.internal.value.UntypedStruct;
import io.binformat.gob.internal.value.UntypedValue;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads whatever the wire holds, into the JDK's own classes and {@link GobValue}s. */
final class UntypedReader implements ValueReader {
  private static final int VALUE_BYTES = 96;
  private static final int FIELD_BYTES = 56;
  private static final int FAILURE_BYTES = 4096;
  private static final SequenceModel LIST =
      new SequenceModel(JavaType.of(List.class), JavaType.OBJECT, ArrayList::new);
  private static final MapModel MAP =
      new MapModel(
          JavaType.of(Map.class),
          JavaType.OBJECT,
          JavaType.OBJECT,
          count -> new LinkedHashMap<>(count + count / 3 + 1));

  private final GobType wire;
  private final JavaType target;
  private final Plans plans;

  UntypedReader(GobType wire, JavaType target, Plans plans) {
    this.wire = wire;
    this.target = target;
    this.plans = plans;
  }

  @Override
  public @Nullable Object read(Decoding in) {
    Object value = Untyped.shown(read(in, wire, null));
    return target.raw() == Object.class ? value : checked(in, value);
  }

  /** Reads the concrete value of an interface whose name stands for no class. */
  @Nullable Object readNamed(Decoding in, String name) {
    Object value = requireNonNull(read(in, wire, name));
    if (value instanceof GobValue) {
      return checked(in, value);
    }
    // A list or a map keeps its name out of sight, unless that is the name of a user's type.
    boolean plain =
        value instanceof Untyped
            ? name.startsWith("[") || name.startsWith("map[")
            : GoNames.predeclaredType(name) != null;
    if (!plain || target.raw() == GobValue.class) {
      in.charge(VALUE_BYTES);
      return checked(in, new UntypedValue(wire, name, value));
    }
    // An Integer is written as an int, so that either side gets back what it sent.
    boolean isInteger =
        name.equals("int") && value instanceof Long number && number == number.intValue();
    return checked(in, isInteger ? (Object) ((Long) value).intValue() : value);
  }

  private @Nullable Object checked(Decoding in, @Nullable Object value) {
    if (target.raw() == Number.class && value instanceof String text) {
      return Parsing.decimal(in, text);
    }
    if (!target.raw().isInstance(value)) {
      boolean isUsers =
          !JdkTypes.isJdk(target.raw()) && !GobValue.class.isAssignableFrom(target.raw());
      throw ValueReader.mismatch(
          target,
          wire,
          isUsers
              ? "; an abstract type is read from an interface value with a registered name"
              : "");
    }
    return value;
  }

  private @Nullable Object read(Decoding in, GobType type, @Nullable String name) {
    return switch (type.sort) {
      case BOOL -> in.readBool();
      case INT -> in.readInt();
      case UINT -> unsigned(in);
      case FLOAT -> in.readFloat();
      case BYTES -> in.readBytes();
      case STRING -> in.readString();
      case COMPLEX -> new Complex(in.readFloat(), in.readFloat());
      case INTERFACE -> plans.anyInterface.readAsSent(in);
      case STRUCT -> readStruct(in, type, name);
      case ARRAY, SLICE ->
          new UntypedList(
              type, name, (List<?>) new SequenceReader(type, LIST, part(type, 0)).read(in));
      case MAP -> readMap(in, type, name);
      case GOB_ENCODER, BINARY_MARSHALER, TEXT_MARSHALER -> readMarshalled(in, type, name);
    };
  }

  /** Reads the elements, keys or values of a container, as that keeps them. */
  private record Part(UntypedReader reader, GobType type, boolean isKey) implements ValueReader {
    @Override
    public @Nullable Object read(Decoding in) {
      Object value = reader.read(in, type, null);
      return isKey ? NanKey.orItself(value) : value;
    }
  }

  private ValueReader part(GobType type, int index) {
    return new Part(this, type.part(index), type.sort == Sort.MAP && index == 0);
  }

  private Object readMap(Decoding in, GobType type, @Nullable String name) {
    MapReader entries =
        new MapReader(type, MAP, part(type, 0), part(type, 1), plans.acceptsNullKeys());
    UntypedMap map = new UntypedMap(type, name, entries.read(in));
    if (map.isKeptTwice()) {
      in.charge(MapReader.CONTAINER_BYTES + (long) map.size() * MapReader.ENTRY_BYTES);
    }
    return map;
  }

  private static Object unsigned(Decoding in) {
    long bits = in.readUint();
    if (bits >= 0) {
      return bits;
    }
    in.charge(VALUE_BYTES);
    return Integers.toBigInteger(bits, true);
  }

  private Object readStruct(Decoding in, GobType type, @Nullable String name) {
    in.enter();
    in.charge(VALUE_BYTES);
    List<UntypedStruct.Field> sent = new ArrayList<>(0);
    int count = type.partCount();
    for (int field = in.nextField(-1, count); field >= 0; field = in.nextField(field, count)) {
      try {
        in.charge(FIELD_BYTES);
        Object value = read(in, type.part(field), null);
        if (value != null) {
          sent.add(new UntypedStruct.Field(field, value));
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(type.fieldNames.get(field), field);
      }
    }
    in.leave();
    return new UntypedStruct(type, name, sent);
  }

  /**
   * A time or a UUID is known by its type's name, and only if its bytes agree. Go sends no name for
   * a pointer, so there a time is known by its bytes alone.
   */
  private static Object readMarshalled(Decoding in, GobType type, @Nullable String name) {
    byte[] bytes = in.readBytes();
    in.charge(VALUE_BYTES);
    if (name == null
        && type.sort == GoValues.UUID_TYPE.sort
        && type.name.equals(GoValues.UUID_TYPE.name)
        && bytes.length == GoValues.UUID_BYTES) {
      return GoValues.uuid(bytes);
    }
    if (name == null
        && bytes.length >= GoValues.TIME_BYTES
        && type.sort == GoValues.TIME.sort
        && (type.name.isEmpty() || type.name.equals(GoValues.TIME.name))) {
      try {
        return GoValues.time(bytes, 0, bytes.length, Times.OFFSET_DATE_TIME);
      } catch (Failure notATime) {
        in.charge(FAILURE_BYTES);
      }
    }
    return new UntypedValue(type, name, bytes);
  }
}
