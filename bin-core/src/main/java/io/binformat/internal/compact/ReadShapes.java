package io.binformat.internal.compact;

import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The shapes that one message, or one stream, has brought so far. Not thread-safe. */
public final class ReadShapes {
  /** What a name takes, with a reader's notes on it. */
  static final int NAME_MEMORY_BYTES = 256;

  private static final int FIRST_SHAPES = 4;
  private static final @Nullable Object[] NO_NOTES = {};

  private Shape[] shapes = new Shape[FIRST_SHAPES];
  private @Nullable Object[] notes = NO_NOTES;
  private int count;
  private long byteCount;
  private int nameCount;
  private long memoryLimit = Long.MAX_VALUE;

  /** Whether the last message was read to its end, so that no shape of it can be missing. */
  private boolean isWhole;

  private int countBefore;
  private boolean wasWhole;

  /** Bounds what the shapes of a request may hold for as long as its stream is open. */
  public void limitMemory(long limit) {
    memoryLimit = limit;
  }

  /** Fails if there is no room for a shape of so many names. */
  void requireRoomFor(int moreNames) {
    long memory = byteCount + ((long) nameCount + moreNames) * NAME_MEMORY_BYTES;
    requireRoom(memory, memoryLimit);
  }

  public static void requireRoom(long memory, long limit) {
    if (memory > limit) {
      throw Limit.EXPANSION.exceeded(
          "The stream's shapes would hold at least " + memory + " bytes", limit);
    }
  }

  void begin(int first) {
    wasWhole = isWhole;
    countBefore = count;
    if (first == Heads.MESSAGE) {
      truncate(0);
    } else if (!isWhole) {
      throw Failure.malformed(
          "Expected a message that begins with 61 but found 62, which continues a stream, and no"
              + " whole message came before it");
    } else if (byteCount > Heads.MAX_KEPT_SHAPE_BYTES) {
      throw Failure.malformed(
          "Expected a stream to begin again with 61 before its shapes pass 1 MiB, but it goes on");
    }
    isWhole = false;
  }

  void end() {
    isWhole = true;
  }

  /** Forgets what the last message brought, so that the same message can be read again. */
  public void retry() {
    truncate(Math.min(count, countBefore));
    isWhole = wasWhole;
  }

  int count() {
    return count;
  }

  int add(Shape shape) {
    if (count == shapes.length) {
      grow();
    }
    shapes[count] = shape;
    byteCount += shape.byteCount();
    nameCount += shape.size();
    return count++;
  }

  private void grow() {
    if (count == Heads.MAX_NUMBERED) {
      throw Failure.malformed("Expected at most " + count + " shapes but found more");
    }
    shapes = Arrays.copyOf(shapes, 4 * count);
  }

  Shape get(int number) {
    if (number >= count) {
      throw unknown(number);
    }
    return shapes[number];
  }

  private Failure unknown(int number) {
    return Failure.malformed(
        "Expected one of the " + count + " shapes so far but found the unknown shape " + number);
  }

  @Nullable Object note(int number) {
    return number < notes.length ? notes[number] : null;
  }

  void setNote(int number, Object note) {
    if (number >= notes.length) {
      notes = Arrays.copyOf(notes, shapes.length);
    }
    notes[number] = note;
  }

  void truncate(int newCount) {
    for (; count > newCount; count--) {
      byteCount -= shapes[count - 1].byteCount();
      nameCount -= shapes[count - 1].size();
      Arrays.fill(shapes, count - 1, count, null);
      if (count <= notes.length) {
        notes[count - 1] = null;
      }
    }
  }
}
