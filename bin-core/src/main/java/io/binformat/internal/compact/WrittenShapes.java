package io.binformat.internal.compact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shapes that one message, or one stream, has defined. Not thread-safe. */
public final class WrittenShapes {
  /** Past either of these, the names are more likely data than the properties of a class. */
  private static final int MAX_LEARNT = 256;

  private static final int MAX_LEARNT_BYTES = 2048;

  final Numbering numbering = new Numbering();
  private final Map<List<Name>, Shape> learnt = new HashMap<>();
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

  boolean learns() {
    return learnt.size() < MAX_LEARNT;
  }

  /** Null if the names repeat, or are too long. */
  @Nullable Shape learn(List<Name> names) {
    Shape shape = learnt.get(names);
    if (shape == null && names.stream().map(Name::text).distinct().count() == names.size()) {
      shape = new Shape(names);
      if (shape.byteCount() > MAX_LEARNT_BYTES) {
        return null;
      }
      learnt.put(shape.names(), shape);
    }
    return shape;
  }

  Shape[] inOrder() {
    return numbering.inOrder(new Shape[numbering.size()]);
  }

  void truncate(int count) {
    if (count < numbering.size()) {
      Shape[] all = inOrder();
      clear();
      Arrays.stream(all, 0, count).forEach(this::tryAdd);
    }
  }
}
