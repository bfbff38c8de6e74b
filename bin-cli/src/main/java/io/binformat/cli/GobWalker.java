package io.binformat.cli;

import io.binformat.Complex;
import io.binformat.Limits;
import io.binformat.gob.internal.mapping.GoValues;
import io.binformat.gob.internal.wire.GobInput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.gob.internal.wire.TypeTable;
import io.binformat.internal.dump.Trail;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Printable;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.Times;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads one gob value with the definitions that it brings, and marks what each byte is for. */
final class GobWalker extends GobInput {
  private final Trail trail;

  GobWalker(byte[] buffer, int from, int to, TypeTable types, Limits limits, Trail trail) {
    super(buffer, from, to, types, limits);
    this.trail = trail;
    charge(types.retainedByteCount());
  }

  void message() {
    trail.follow(this::buffer, this::position);
    typedValue(false);
    expectEnd();
  }

  @Override
  protected void sawCount(int byteCount) {
    trail.markCount("length", byteCount, "byte", "bytes");
  }

  @Override
  protected void sawDefinition(long id, GobType type) {
    String fields = type.sort == Sort.STRUCT ? " of " + String.join(", ", type.fieldNames) : "";
    trail.mark("definition", () -> Printable.escape("type " + id + " is " + type + fields));
  }

  @Override
  protected void sawType(GobType type) {
    trail.mark("type", () -> Printable.escape(type.toString()));
  }

  private @Nullable Object typedValue(boolean inInterface) {
    GobType type = readType(inInterface);
    trail.mark("tag", () -> "the only field");
    return value(type);
  }

  /** Returns a single value, so that a path can show it as a key. */
  private @Nullable Object value(GobType type) {
    return switch (type.sort) {
      case BOOL -> marked(type, readBool());
      case INT -> marked(type, readInt());
      case UINT -> marked(type, Integers.toBigInteger(readUint(), true));
      case FLOAT -> marked(type, readFloat());
      case COMPLEX -> marked(type, new Complex(readFloat(), readFloat()));
      case BYTES, STRING, GOB_ENCODER, BINARY_MARSHALER, TEXT_MARSHALER -> counted(type);
      case INTERFACE, STRUCT, ARRAY, SLICE, MAP -> container(type);
    };
  }

  private Object marked(GobType type, Object value) {
    String kind = type.sort.marshalsItself() ? "bytes" : type.sort.name().toLowerCase(Locale.ROOT);
    trail.mark(kind, () -> Trail.show(value));
    return value;
  }

  private Object counted(GobType type) {
    int byteCount = readByteCount();
    sawCount(byteCount);
    int at = take(byteCount);
    return marked(type, interpret(type, Arrays.copyOfRange(buffer(), at, at + byteCount)));
  }

  /** Text where the bytes are one, a time or a UUID; else the bytes themselves. */
  private static Object interpret(GobType type, byte[] bytes) {
    try {
      if (type.sort == Sort.STRING || type.sort == Sort.TEXT_MARSHALER) {
        return Utf8.decode(bytes, 0, bytes.length);
      } else if (type.name.equals(GoValues.UUID_TYPE.name)) {
        return GoValues.uuid(bytes).toString();
      }
      boolean mayBeTime = type.name.isEmpty() || type.name.equals(GoValues.TIME.name);
      return mayBeTime && bytes.length >= GoValues.TIME_BYTES
          ? Times.OFFSET_DATE_TIME.print(
              GoValues.time(bytes, 0, bytes.length, Times.OFFSET_DATE_TIME))
          : bytes;
    } catch (Failure itIsNot) {
      return bytes;
    }
  }

  private @Nullable Object container(GobType type) {
    enter();
    Object content = null;
    switch (type.sort) {
      case INTERFACE -> {
        String name = readName();
        trail.mark("name", () -> name.isEmpty() ? "nil" : Trail.show(name));
        content = name.isEmpty() ? null : typedValue(true);
      }
      case STRUCT -> fields(type);
      case MAP -> entries(type);
      default -> elements(type);
    }
    leave();
    return content;
  }

  private void fields(GobType type) {
    int count = type.partCount();
    for (int field = nextField(-1, count); field >= 0; field = nextField(field, count)) {
      String name = type.fieldNames.get(field);
      int number = field;
      trail.pushField(name);
      trail.mark("tag", () -> "field " + number);
      try {
        value(type.part(field));
      } catch (Failure e) {
        throw e.inProperty(name);
      }
      trail.pop();
    }
    trail.mark("end", () -> "");
  }

  private void entries(GobType type) {
    int count = readCount(type);
    trail.markCount("count", count, "entry", "entries");
    for (int i = 0; i < count; i++) {
      Object key = null;
      try {
        trail.pushKey(i);
        key = value(type.part(0));
        trail.pop();
        trail.pushValue(key, i);
        value(type.part(1));
        trail.pop();
      } catch (Failure e) {
        throw e.inEntry(key, i);
      }
    }
  }

  private void elements(GobType type) {
    int count = readCount(type);
    trail.markCount("count", count, "element", "elements");
    for (int i = 0; i < count; i++) {
      trail.pushElement(i);
      try {
        value(type.part(0));
      } catch (Failure e) {
        throw e.inElement(i);
      }
      trail.pop();
    }
  }
}
