package io.binformat.internal.go.read;

import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Kinds;

/** Passes over described values, under the same limits as reading them. */
final class Skipper {
  /** Nothing is kept, but a deep fixed array could otherwise cost hundreds of steps a byte. */
  private static final int CONTAINER_COST = 16;

  private final CustomCodecs codecs;

  Skipper(CustomCodecs codecs) {
    this.codecs = codecs;
  }

  void skipDescribed(Input in) {
    skip(in, WireType.ANY);
  }

  void skip(Input in, WireType declared) {
    WireType type = declared;
    while (type.kind() == Kinds.ANY) {
      type = WireType.read(in);
    }
    int kind = type.kind();
    switch (kind) {
      case Kinds.NULL -> in.readNull();
      case Kinds.BOOL -> in.readBoolean();
      case Kinds.FLOAT32, Kinds.FLOAT64 -> in.readInteger(kind);
      case Kinds.COMPLEX64, Kinds.COMPLEX128 -> NumberReaders.readComplex(in, kind);
      case Kinds.STRING, Kinds.BYTES, Kinds.BIG_FLOAT, Kinds.BIG_RAT -> in.take(in.readByteCount());
      case Kinds.BIG_INT -> NumberReaders.readMagnitude(in);
      case Kinds.ARRAY, Kinds.SLICE, Kinds.MAP, Kinds.STRUCT -> skipContainer(in, type);
      default -> {
        if (Kinds.isInteger(kind)) {
          in.readInteger(kind);
        } else {
          CustomCodecs.read(codecs.forKind(kind), in);
        }
      }
    }
  }

  private void skipContainer(Input in, WireType type) {
    in.enter();
    in.charge(CONTAINER_COST);
    int count = type.kind() == Kinds.ARRAY ? type.length() : in.readSize("a count");
    if (type.kind() == Kinds.STRUCT) {
      skipFields(in, count);
    } else if (type.kind() == Kinds.MAP) {
      in.admitCount(count, type.key().takesNoBytes() && type.element().takesNoBytes());
      for (int i = 0; i < count; i++) {
        skip(in, type.key());
        skip(in, type.element());
      }
    } else if (type.element().kind() == Kinds.UINT8) {
      in.take(count);
    } else {
      in.admitCount(count, type.element().takesNoBytes());
      for (int i = 0; i < count; i++) {
        skip(in, type.element());
      }
    }
    in.leave();
  }

  private void skipFields(Input in, int count) {
    in.admitCount(count, false);
    in.charge((long) Integer.BYTES * count);
    int[] tags = new int[count];
    for (int i = 0; i < count; i++) {
      tags[i] = in.readTag();
      skipDescribed(in);
    }
    SeenTags.checkDistinct(tags, count);
  }
}
