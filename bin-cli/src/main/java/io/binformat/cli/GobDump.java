package io.binformat.cli;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.gob.internal.wire.Framer;
import io.binformat.gob.internal.wire.TypeTable;
import io.binformat.internal.dump.Dump;
import io.binformat.internal.dump.Range;
import io.binformat.internal.dump.Trail;
import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Explains a gob stream byte by byte, each value as soon as it has arrived. */
final class GobDump {
  private static final int CHUNK_BYTES = 8 << 10;

  private final Limits limits;
  private final Framer framer;
  private final Trail trail;
  private final TypeTable types = new TypeTable();
  private long count;

  GobDump(Limits limits, Consumer<Range> ranges) {
    this.limits = limits;
    this.framer = new Framer(limits);
    this.trail = new Trail(ranges);
  }

  /** Returns where and why it stopped, or null if all was understood. */
  Dump.@Nullable Stop explain(InputStream stream) throws IOException {
    try {
      byte[] chunk = new byte[CHUNK_BYTES];
      for (int byteCount; (byteCount = stream.read(chunk)) >= 0; ) {
        framer.feed(ByteBuffer.wrap(chunk, 0, byteCount));
        while (hasValue()) {
          walk(framer.end());
          framer.dropValue();
          count++;
        }
      }
      if (framer.pendingByteCount() > 0) {
        walk(arrivedEnd());
      }
      return null;
    } catch (Failure | StackOverflowError e) {
      Failure failure = Failure.of(e).at(trail.offset()).inElement(count);
      return Dump.Stop.of(failure.toException(), trail.offset(), trail.unmarkedHex(arrivedEnd()));
    }
  }

  /** What comes before bad bytes is shown all the same, and the walk then finds them itself. */
  private boolean hasValue() {
    try {
      return framer.hasValue();
    } catch (Failure e) {
      if (e.toException() instanceof BinException.LimitExceeded) {
        trail.follow(framer::buffer, framer::start);
      } else {
        walk(arrivedEnd());
      }
      throw e;
    }
  }

  private int arrivedEnd() {
    return framer.start() + framer.pendingByteCount();
  }

  private void walk(int end) {
    trail.pushElement(count);
    new GobWalker(framer.buffer(), framer.start(), end, types, limits, trail).message();
    trail.pop();
  }
}
