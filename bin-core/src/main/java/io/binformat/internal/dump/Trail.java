package io.binformat.internal.dump;

import io.binformat.Complex;
import io.binformat.internal.io.Printable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows a reader: it keeps the path, and turns the bytes read since the last mark into a range.
 */
public final class Trail {
  /** Every range repeats its path, so a deep one must not cost more than this. */
  private static final int MAX_PATH_CHARS = 200;

  private static final int MAX_SHOWN_CHARS = 60;

  /** So many bytes are shown of those at which reading stopped. */
  static final int UNEXPLAINED_BYTES = 16;

  private final @Nullable Consumer<Range> ranges;
  private final Deque<String> parents = new ArrayDeque<>();
  private String path = "$";
  private long offset;
  private Supplier<byte[]> buffer = () -> new byte[0];
  private IntSupplier position = () -> 0;
  private int markedPosition;

  /** Without a consumer, it only counts bytes. */
  public Trail(@Nullable Consumer<Range> ranges) {
    this.ranges = ranges;
  }

  /** Goes on from where a reader is now. Its buffer may grow, but its bytes must stay in place. */
  public void follow(Supplier<byte[]> newBuffer, IntSupplier newPosition) {
    buffer = newBuffer;
    position = newPosition;
    markedPosition = newPosition.getAsInt();
  }

  public void push(Supplier<String> step) {
    if (ranges != null) {
      parents.push(path);
      path += step.get();
      if (path.length() > MAX_PATH_CHARS) {
        int cut = path.offsetByCodePoints(path.length() - MAX_PATH_CHARS, 1);
        path = "..." + path.substring(cut);
      }
    }
  }

  public void pushField(String name) {
    push(() -> "." + Printable.escape(name));
  }

  public void pushElement(long index) {
    push(() -> "[" + index + "]");
  }

  public void pushKey(int index) {
    push(() -> "[key " + index + "]");
  }

  /** Enters the value of a map's entry, by its key if that is a simple one. */
  public void pushValue(@Nullable Object key, int index) {
    boolean isSimple = key instanceof String || key instanceof Number || key instanceof Boolean;
    push(() -> "[" + (isSimple ? show(key) : "value " + index) + "]");
  }

  public void pop() {
    if (ranges != null) {
      path = parents.pop();
    }
  }

  /** Says what the bytes since the last mark were. */
  public void mark(String kind, Supplier<String> value) {
    markUpTo(position.getAsInt(), kind, value);
  }

  /** Marks only the first of the bytes that were read, up to this index of the buffer. */
  public void markUpTo(int end, String kind, Supplier<String> value) {
    if (ranges != null && end > markedPosition) {
      ranges.accept(new Range(offset, hexUpTo(end), path, kind, value.get()));
    }
    offset += end - markedPosition;
    markedPosition = end;
  }

  /** Marks a count, as in "3 fields". */
  public void markCount(String kind, int count, String one, String many) {
    mark(kind, () -> count + " " + (count == 1 ? one : many));
  }

  /** A few of the bytes that follow the last mark, and come before this index of the buffer. */
  public String unmarkedHex(int end) {
    return hexUpTo(Math.min(end, markedPosition + UNEXPLAINED_BYTES));
  }

  private String hexUpTo(int end) {
    return HexFormat.of().formatHex(buffer.get(), markedPosition, end);
  }

  /** How many bytes of the input have been marked. */
  public long offset() {
    return offset;
  }

  /** A value in one short line. */
  public static String show(@Nullable Object value) {
    if (value instanceof String text) {
      return text.codePointCount(0, text.length()) > MAX_SHOWN_CHARS
          ? Printable.quote(text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN_CHARS))) + "..."
          : Printable.quote(text);
    }
    if (value instanceof Complex complex) {
      return "(" + complex.real() + ", " + complex.imaginary() + "i)";
    }
    return value instanceof byte[] bytes
        ? bytes.length + (bytes.length == 1 ? " byte" : " bytes")
        : String.valueOf(value);
  }
}
