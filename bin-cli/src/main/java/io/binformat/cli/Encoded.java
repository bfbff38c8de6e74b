package io.binformat.cli;

import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * A value that has been checked and is ready to write. Its container decides if its type goes too.
 */
record Encoded(WireType type, Consumer<Output> payload) {
  static final Encoded NULL = of(Kinds.NULL, out -> out.writeByte(0));

  static Encoded of(int kind, Consumer<Output> payload) {
    return new Encoded(WireType.of(kind), payload);
  }

  static Encoded string(String text) {
    return of(Kinds.STRING, out -> out.writeString(text));
  }

  /** The type for a container to declare: the usual one, unless some value has another. */
  static WireType declare(WireType usual, List<Encoded> values) {
    return values.stream().allMatch(value -> value.type.equals(usual)) ? usual : WireType.ANY;
  }

  /** Two spellings in JSON, such as 1 and 1.0, may be one value, which a reader would refuse. */
  static void checkDistinct(List<Encoded> values, String what) {
    BufferPool pool = new BufferPool();
    Set<byte[]> seen = new TreeSet<>(Arrays::compare);
    for (Encoded value : values) {
      if (!seen.add(value.toBytes(pool, true))) {
        throw Failure.mismatch("Expected distinct " + what + " but found one twice")
            .inElement(seen.size());
      }
    }
  }

  byte[] toBytes(BufferPool pool, boolean withType) {
    // The depth was checked while the JSON was read.
    Output out = new Output(pool, Integer.MAX_VALUE);
    write(out, withType);
    byte[] bytes = Arrays.copyOf(out.buffer(), out.position());
    out.release();
    return bytes;
  }

  void write(Output out, boolean withType) {
    if (withType) {
      out.write(type.literal());
    }
    payload.accept(out);
  }
}
