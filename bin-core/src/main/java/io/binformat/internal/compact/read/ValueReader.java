package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Texts;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/** Reads the values of one Java type. Immutable. */
public abstract class ValueReader {
  final JavaType target;
  private final String expected;

  /**
   * Makes a reader.
   *
   * @param expected words its usual value for an error
   */
  ValueReader(JavaType target, String expected) {
    this.target = target;
    this.expected = expected;
  }

  public final @Nullable Object read(CompactInput in) {
    return readAfter(in, in.readByte());
  }

  /** Reads what follows a head. For any but its usual heads it calls {@link #readUnusual}. */
  abstract @Nullable Object readAfter(CompactInput in, int head);

  final @Nullable Object readUnusual(CompactInput in, int head) {
    return head == Heads.NULL ? nullValue() : convert(in, head);
  }

  /** Reads another kind of value, which is not null, if nothing is lost that way. */
  @Nullable Object convert(CompactInput in, int head) {
    if (!takesText() || !Texts.meansString(head)) {
      throw unexpected(in, head);
    }
    return fromText(in, Texts.read(in, head));
  }

  /** Whether {@link #fromText} is for values too, and not for keys alone. */
  boolean takesText() {
    return false;
  }

  /** Makes a value of the text that it has in JSON. */
  @Nullable Object fromText(CompactInput in, String text) {
    throw Failure.mismatch(
        "Expected " + expected + " for " + target + " but found " + Failure.quote(text));
  }

  /** Whether each string on the wire, as a value or as a key, reads as just that string. */
  boolean keepsStrings() {
    return false;
  }

  /** Whether a key that comes as a string or a name goes through {@link #fromText}. */
  boolean takesTextKeys() {
    return true;
  }

  /** Reads a map's key, which may also come as its text. */
  @Nullable Object readKey(CompactInput in, int head) {
    return takesTextKeys() && !takesText() && Heads.isString(head)
        ? fromText(in, in.readString(head))
        : readAfter(in, head);
  }

  /** Makes a map's key of the name of a record's field. */
  @Nullable Object keyOf(CompactInput in, Name name) {
    if (!takesTextKeys()) {
      throw Failure.mismatch("Expected " + expected + " for " + target + " but found a name");
    }
    return fromText(in, name.text());
  }

  /** What a null on the wire reads as. */
  @Nullable Object nullValue() {
    if (target.raw().isPrimitive()) {
      throw Failure.mismatch("Expected " + target + " but found null; use its box to allow that");
    }
    return null;
  }

  /** What a creator is given for an absent field. Null also stands for a primitive's zero. */
  @Nullable Object absentValue() {
    return null;
  }

  final Failure unexpected(CompactInput in, int head) {
    return in.unexpected(head, expected + " for " + target);
  }

  // Generated code calls these for a primitive field, and a reader may do without the box.

  boolean readBoolean(CompactInput in, int head) {
    return (Boolean) requireNonNull(readAfter(in, head));
  }

  int readInt(CompactInput in, int head) {
    return (Integer) requireNonNull(readAfter(in, head));
  }

  long readLong(CompactInput in, int head) {
    return (Long) requireNonNull(readAfter(in, head));
  }

  float readFloat(CompactInput in, int head) {
    return (Float) requireNonNull(readAfter(in, head));
  }

  double readDouble(CompactInput in, int head) {
    return (Double) requireNonNull(readAfter(in, head));
  }
}
