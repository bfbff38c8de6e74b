package io.binformat.gob.internal.read;

import io.binformat.Limits;
import io.binformat.gob.internal.wire.GobInput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Skipper;
import io.binformat.gob.internal.wire.TypeTable;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/** One value being read: its bytes, and the way to the plans for the interfaces in it. */
final class Decoding extends GobInput {
  private final RootReader stream;
  private @Nullable Skipper skipper;

  Decoding(byte[] buffer, int from, int to, TypeTable types, Limits limits, RootReader stream) {
    super(buffer, from, to, types, limits);
    this.stream = stream;
  }

  /** Reads a value of a type that the stream has just named. */
  @Nullable Object read(GobType wire, JavaType target) {
    return stream.reader(this, wire, target).read(this);
  }

  void skip(GobType wire) {
    if (skipper == null) {
      skipper = new Skipper(this);
    }
    skipper.skip(wire);
  }
}
