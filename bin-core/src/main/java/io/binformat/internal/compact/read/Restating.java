package io.binformat.internal.compact.read;

import io.binformat.BinStruct;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.write.BinStructWriter;
import io.binformat.internal.compact.write.Writers;
import io.binformat.internal.go.Output;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.model.JavaType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the values of an {@link UntypedRecord} again, to read them as a class or pass them on. */
final class Restating {
  final Readers readers;
  private final BufferPool pool;

  /** Made at the first need, which most mappers never have. Two threads may both make them. */
  private volatile @Nullable Tools tools;

  private record Tools(Writers compact, io.binformat.internal.go.write.Writers described) {}

  Restating(Readers readers, BufferPool pool) {
    this.readers = readers;
    this.pool = pool;
  }

  private Tools tools() {
    Tools made = tools;
    if (made == null) {
      made =
          new Tools(
              new Writers(readers.settings, readers.models, pool),
              new io.binformat.internal.go.write.Writers(
                  readers.settings.described(), readers.models));
      tools = made;
    }
    return made;
  }

  /** A message that holds the value alone. */
  byte[] toMessage(@Nullable Object raw) {
    BinStructWriter writer = (BinStructWriter) tools().compact.of(JavaType.of(BinStruct.class));
    int maxDepth = readers.settings.limits().maxDepth();
    try (CompactOutput out = CompactOutput.open(pool, maxDepth, false, null)) {
      writer.writeRaw(out, raw);
      return Arrays.copyOf(out.buffer(), out.position());
    }
  }

  @Nullable Object readAs(@Nullable Object raw, JavaType type) {
    byte[] message = toMessage(raw);
    CompactInput in = new CompactInput(message, 0, message.length, readers.settings.limits(), null);
    in.beginMessage();
    return readers.of(type).read(in);
  }

  void writeDescribed(Output out, @Nullable Object value) {
    tools().described.of(JavaType.OBJECT).writeDescribed(out, value);
  }
}
