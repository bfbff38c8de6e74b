package io.binformat.internal.dump;

import io.binformat.internal.wire.Input;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows a reader: it keeps the path, and turns the bytes read since the last mark into a range.
 */
final class Trail {
  /** Every range repeats its path, so a deep one must not cost more than this. */
  private static final int MAX_PATH_CHARS = 200;

  private final @Nullable Consumer<Range> ranges;
  private final Deque<String> parents = new ArrayDeque<>();
  private String path = "$";
  private long offset;
  private int markedPosition;

  /** Without a consumer, it only counts bytes. */
  Trail(@Nullable Consumer<Range> ranges) {
    this.ranges = ranges;
  }

  /** Goes on from the position of an input, whose bytes may have moved in its buffer. */
  void resume(Input in) {
    markedPosition = in.position();
  }

  void push(Supplier<String> step) {
    if (ranges != null) {
      parents.push(path);
      path += step.get();
      if (path.length() > MAX_PATH_CHARS) {
        int cut = path.offsetByCodePoints(path.length() - MAX_PATH_CHARS, 1);
        path = "..." + path.substring(cut);
      }
    }
  }

  void pop() {
    if (ranges != null) {
      path = parents.pop();
    }
  }

  /** Says what the bytes since the last mark were. */
  void mark(Input in, String kind, Supplier<String> value) {
    if (ranges != null && in.position() > markedPosition) {
      ranges.accept(new Range(offset, unmarkedHex(in, Integer.MAX_VALUE), path, kind, value.get()));
    }
    offset += in.position() - markedPosition;
    markedPosition = in.position();
  }

  /** Marks a count, as in "3 fields". */
  void markCount(Input in, String kind, int count, String one, String many) {
    mark(in, kind, () -> count + " " + (count == 1 ? one : many));
  }

  String unmarkedHex(Input in, int mostBytes) {
    int byteCount = Math.min(in.position() - markedPosition, mostBytes);
    return HexFormat.of().formatHex(in.buffer(), markedPosition, markedPosition + byteCount);
  }

  /** How many bytes of the input have been marked. */
  long offset() {
    return offset;
  }
}
