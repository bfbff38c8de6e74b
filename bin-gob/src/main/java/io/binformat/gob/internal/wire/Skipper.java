package io.binformat.gob.internal.wire;

import io.binformat.internal.io.Failure;
import java.util.Arrays;

/**
 * Passes over a value, and takes in the types that its interfaces define. It keeps its own stack,
 * so it can stop where the messages at hand run out and go on when more have come.
 */
public final class Skipper {
  private final GobInput in;
  private GobType[] open = new GobType[8];

  /** For each open value: a struct's last field, or else how many parts are still to come. */
  private long[] progress = new long[8];

  private int depth;

  public Skipper(GobInput in) {
    this.in = in;
  }

  /** Passes over a value whose messages are all at hand. */
  public void skip(GobType type) {
    begin(type);
    if (!resume()) {
      throw Failure.malformed("Expected the rest of an interface value but the stream has ended");
    }
  }

  void begin(GobType type) {
    switch (type.sort) {
      case BOOL, INT, UINT, FLOAT -> in.readUint();
      case COMPLEX -> {
        in.readUint();
        in.readUint();
      }
      case BYTES, STRING, GOB_ENCODER, BINARY_MARSHALER, TEXT_MARSHALER ->
          in.take(in.readByteCount());
      case ARRAY, SLICE, MAP -> push(type, in.readUncheckedCount(type) * type.partCount());
      case STRUCT -> push(type, -1);
      case INTERFACE -> {
        if (!in.readName().isEmpty()) {
          push(type, 1);
        }
      }
    }
  }

  /** Returns whether the value has ended. */
  boolean resume() {
    while (depth > 0) {
      int top = depth - 1;
      GobType type = open[top];
      if (type.sort == Sort.STRUCT) {
        int field = in.nextField((int) progress[top], type.partCount());
        progress[top] = field;
        if (field < 0) {
          pop();
        } else {
          begin(type.part(field));
        }
      } else if (progress[top] == 0) {
        pop();
      } else {
        boolean isMapValue = type.sort == Sort.MAP && progress[top] % 2 == 1;
        GobType part =
            type.sort == Sort.INTERFACE ? in.tryReadType(true) : type.part(isMapValue ? 1 : 0);
        if (part == null) {
          return false;
        }
        progress[top]--;
        begin(part);
      }
    }
    return true;
  }

  private void push(GobType type, long start) {
    in.enter();
    if (depth == open.length) {
      open = Arrays.copyOf(open, 2 * depth);
      progress = Arrays.copyOf(progress, 2 * depth);
    }
    open[depth] = type;
    progress[depth++] = start;
  }

  private void pop() {
    in.leave();
    depth--;
  }
}
