package io.binformat.internal.layout;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.Kind;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.EnumIndex;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.Floats;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.TypeModel;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The parts for single values. */
final class ScalarParts {
  private ScalarParts() {}

  /** Null if values of the type differ in size. */
  static @Nullable Part of(TypeModel.Scalar model) {
    Class<?> box = model.type().boxed();
    Kind kind = model.kind();
    return switch (model.sort()) {
      case BOOLEAN ->
          new Part(
              1, (out, value) -> out.put((byte) ((Boolean) value ? 1 : 0)), in -> in.get() != 0);
      case INTEGER -> integer(box, requireNonNull(kind));
      case FLOAT -> floating(box, kind == Kind.FLOAT32);
      case COMPLEX -> complex(floating(Double.class, kind == Kind.COMPLEX64));
      case DURATION ->
          new Part(
              Long.BYTES,
              (out, value) -> out.putLong(((Duration) value).toNanos()),
              in -> Duration.ofNanos(in.getLong()));
      case UUID -> uuid();
      case STRING, BIG_INTEGER, BIG_DECIMAL, TIME -> null;
    };
  }

  static Part of(EnumModel model) {
    Kind kind = model.type().kind();
    if (kind == null) {
      throw Failure.unmappable(
          "The enum "
              + model.type()
              + " has no fixed size; give its constants @BinTag, and the field a @BinKind");
    }
    Part tags = integer(BigInteger.class, kind);
    EnumIndex index = new EnumIndex(model);
    return new Part(
        tags.size(),
        (out, value) -> tags.write(out, BigInteger.valueOf(EnumIndex.tagOf(model, value))),
        in -> index.byTag(((BigInteger) tags.read(in)).longValue(), Integers.isUnsigned(kind)));
  }

  private static Part integer(Class<?> box, Kind kind) {
    if (kind == Kind.INT || kind == Kind.UINT) {
      throw Failure.unmappable(
          "Go's int and uint have no fixed size; use @BinKind(Kind."
              + kind
              + "64), or another width");
    }
    Integers integers = new Integers(box, kind);
    boolean unsigned = Integers.isUnsigned(kind);
    int size = Integers.bitCount(kind) / Byte.SIZE;
    long mask = unsigned ? -1L >>> (Long.SIZE - Integers.bitCount(kind)) : -1L;
    return new Part(
        size,
        (out, value) -> put(out, size, integers.toWire(value)),
        in -> integers.fromWire(get(in, size) & mask, unsigned));
  }

  private static void put(ByteBuffer out, int size, long bits) {
    switch (size) {
      case Byte.BYTES -> out.put((byte) bits);
      case Short.BYTES -> out.putShort((short) bits);
      case Integer.BYTES -> out.putInt((int) bits);
      default -> out.putLong(bits);
    }
  }

  private static long get(ByteBuffer in, int size) {
    return switch (size) {
      case Byte.BYTES -> in.get();
      case Short.BYTES -> in.getShort();
      case Integer.BYTES -> in.getInt();
      default -> in.getLong();
    };
  }

  private static Part floating(Class<?> box, boolean single) {
    if (box == Float.class) {
      return single
          ? new Part(Float.BYTES, (out, value) -> out.putFloat((Float) value), ByteBuffer::getFloat)
          : new Part(
              Double.BYTES,
              (out, value) -> out.putDouble((Float) value),
              in -> Floats.narrow(in.getDouble()));
    }
    return single
        ? new Part(
            Float.BYTES,
            (out, value) -> out.putFloat(Floats.narrow((Double) value)),
            in -> (double) in.getFloat())
        : new Part(
            Double.BYTES, (out, value) -> out.putDouble((Double) value), ByteBuffer::getDouble);
  }

  private static Part complex(Part half) {
    return new Part(
        2 * half.size(),
        (out, value) -> {
          half.write(out, ((Complex) value).real());
          half.write(out, ((Complex) value).imaginary());
        },
        in -> new Complex((Double) half.read(in), (Double) half.read(in)));
  }

  /** Go's {@code [16]byte}, which is the same in either byte order. */
  private static Part uuid() {
    return new Part(
        2 * Long.BYTES,
        (out, value) ->
            out.putLong(bigEndian(out, ((UUID) value).getMostSignificantBits()))
                .putLong(bigEndian(out, ((UUID) value).getLeastSignificantBits())),
        in -> new UUID(bigEndian(in, in.getLong()), bigEndian(in, in.getLong())));
  }

  private static long bigEndian(ByteBuffer buffer, long bits) {
    return buffer.order().equals(ByteOrder.BIG_ENDIAN) ? bits : Long.reverseBytes(bits);
  }
}
