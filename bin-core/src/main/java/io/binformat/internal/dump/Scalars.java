package io.binformat.internal.dump;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.internal.go.Input;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.model.Integers;
import io.binformat.internal.schema.Definition;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaType;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.math.BigInteger;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads single values, and gives them the meaning that the schema has for them. */
final class Scalars {
  private static final int MEMORY_BYTES = 24;

  private final Input in;
  private final Schema schema;
  private final Trail trail;

  Scalars(Input in, Schema schema, Trail trail) {
    this.in = in;
    this.schema = schema;
    this.trail = trail;
  }

  @Nullable Object read(int kind, SchemaType shape) {
    if (kind >= Kinds.FIRST_CUSTOM) {
      throw Failure.malformed(
          "Cannot read past the custom kind "
              + kind
              + ", since only its codec knows where it ends");
    }
    in.charge(MEMORY_BYTES);
    Object value = Kinds.isInteger(kind) ? integer(kind, shape) : other(kind, shape);
    trail.mark(requireNonNull(Kinds.name(kind)), () -> Trail.show(value));
    return value;
  }

  byte[] bytes(int byteCount) {
    byte[] bytes = in.readBytes(byteCount);
    trail.mark("bytes", () -> Trail.show(bytes));
    return bytes;
  }

  private @Nullable Object other(int kind, SchemaType shape) {
    return switch (kind) {
      case Kinds.NULL -> {
        in.readNull();
        yield null;
      }
      case Kinds.BOOL -> in.readBoolean();
      case Kinds.FLOAT32 -> in.readFloat();
      case Kinds.FLOAT64 -> in.readDouble();
      case Kinds.COMPLEX64 -> new Complex(in.readFloat(), in.readFloat());
      case Kinds.COMPLEX128 -> new Complex(in.readDouble(), in.readDouble());
      case Kinds.STRING -> string(counted(), shape);
      case Kinds.BIG_INT -> magnitude(counted());
      case Kinds.BYTES -> Marshalled.interpret(counted(), shape);
      default -> counted();
    };
  }

  private Object integer(int kind, SchemaType shape) {
    long bits = in.readInteger(kind);
    if (bits < 0 && Kinds.isUnsigned(kind)) {
      return Integers.toBigInteger(bits, true);
    }
    Definition.Enumeration constants = schema.enumeration(shape);
    if (constants != null) {
      for (Definition.Constant constant : constants.constants()) {
        if (constant.tag() != null && constant.tag() == bits) {
          return constant.name();
        }
      }
    }
    if (shape == Scalar.DURATION) {
      return Duration.ofNanos(bits).toString();
    }
    return shape == Scalar.CHAR && bits == (char) bits ? String.valueOf((char) bits) : bits;
  }

  private Object string(byte[] utf8, SchemaType shape) {
    String text = Utf8.decode(utf8, 0, utf8.length);
    return shape == Scalar.DECIMAL || shape == Scalar.BIGINT ? Parsing.decimal(in, text) : text;
  }

  private BigInteger magnitude(byte[] bytes) {
    return Parsing.magnitude(in, bytes, 0, bytes.length);
  }

  private byte[] counted() {
    int byteCount = in.readSize("a byte count");
    trail.markCount("length", byteCount, "byte", "bytes");
    return in.readBytes(byteCount);
  }
}
