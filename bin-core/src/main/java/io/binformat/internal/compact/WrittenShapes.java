package io.binformat.internal.compact;

/** The shapes that one message, or one stream, has defined. Not thread-safe. */
public final class WrittenShapes {
  final Numbering numbering = new Numbering();
  private int byteCount;

  /** Whether the reader is known to have all of these. */
  private boolean isDelivered;

  /** Starts a message, and returns its first byte. */
  int begin() {
    // Beginning again at half of either bound leaves each message room for shapes of its own.
    if (!isDelivered
        || numbering.size() > Heads.MAX_NUMBERED / 2
        || byteCount > Heads.MAX_KEPT_SHAPE_BYTES / 2) {
      clear();
    }
    isDelivered = false;
    return numbering.size() == 0 ? Heads.MESSAGE : Heads.CONTINUATION;
  }

  void delivered() {
    isDelivered = true;
  }

  /** Numbers a shape, unless there is no room for it. */
  boolean tryAdd(Shape shape) {
    if (numbering.size() == Heads.MAX_NUMBERED
        || shape.byteCount() > Heads.MAX_KEPT_SHAPE_BYTES - byteCount) {
      return false;
    }
    numbering.put(shape, numbering.size());
    byteCount += shape.byteCount();
    return true;
  }

  void clear() {
    numbering.clear();
    byteCount = 0;
  }
}
