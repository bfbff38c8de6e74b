package io.binformat.internal.compact;

import org.jspecify.annotations.Nullable;

/** Steps through what means a JSON object, which is a record or a map, and counts its depth. */
public final class Fields {
  private final CompactInput in;
  private final @Nullable Shape shape;
  private int index;

  public static boolean begins(int head) {
    return head == Heads.MAP || Heads.isRecord(head);
  }

  /** Takes a head that {@link #begins} one. */
  public Fields(CompactInput in, int head) {
    this.in = in;
    this.shape = head == Heads.MAP ? null : in.shape(in.beginRecord(head));
    in.enter();
  }

  /**
   * The name of the next field that is there, whose value the caller must read; null at the end.
   */
  public @Nullable Name next() {
    Name name = shape == null ? nextKey() : nextName(shape);
    if (name == null) {
      in.leave();
    }
    return name;
  }

  private @Nullable Name nextKey() {
    int head = in.readByte();
    if (head == Heads.END) {
      return null;
    }
    return Heads.isString(head) ? in.readName(head) : new Name(Texts.read(in, head), null);
  }

  private @Nullable Name nextName(Shape names) {
    while (index < names.size()) {
      Name name = names.name(index++);
      if (!in.takeAbsent()) {
        in.chargeRepeated(name.text().length());
        return name;
      }
    }
    return null;
  }
}
