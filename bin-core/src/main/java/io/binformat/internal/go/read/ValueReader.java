package io.binformat.internal.go.read;

import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import org.jspecify.annotations.Nullable;

/** Reads the values of one Java type. Immutable. */
public abstract class ValueReader {
  final JavaType target;

  /** The wire type that {@link #read} expects. */
  final WireType type;

  final Literal typeBytes;

  ValueReader(JavaType target, WireType type) {
    this.target = target;
    this.type = type;
    this.typeBytes = type.literal();
  }

  /** Reads a payload of this reader's own wire type. */
  public abstract @Nullable Object read(Input in);

  /** Reads a payload of another wire type, neither null nor any, if nothing is lost that way. */
  @Nullable Object convert(Input in, WireType found) {
    throw mismatch(found, "");
  }

  /** What a null on the wire reads as. */
  @Nullable Object nullValue() {
    if (target.raw().isPrimitive()) {
      throw Failure.mismatch("Expected " + target + " but found null; use its box to allow that");
    }
    return null;
  }

  /** Go's zero value, which an absent field has under Go's conventions. */
  @Nullable Object zero() {
    return Members.zeroOf(target.raw());
  }

  /** What making the {@link #zero} costs. */
  int zeroMemoryBytes() {
    return 0;
  }

  /** Whether a payload in the plain form is empty, as that of a struct without fields is. */
  boolean takesNoBytes() {
    return false;
  }

  /** Whether the plain field {@code tag 00} is Go's nil, since no payload of ours starts so. */
  boolean readsZeroAsNil() {
    return type.kind() == Kinds.ANY;
  }

  /** Reads a type, then its payload. */
  public @Nullable Object readDescribed(Input in) {
    return in.match(typeBytes) ? read(in) : readAs(in, WireType.read(in));
  }

  /** Reads a payload whose type has been read. */
  final @Nullable Object readAs(Input in, WireType found) {
    if (found.kind() == Kinds.ANY) {
      return readAny(in);
    }
    if (found.kind() == Kinds.NULL) {
      in.readNull();
      return nullValue();
    }
    return found.equals(type) ? read(in) : convert(in, found);
  }

  private @Nullable Object readAny(Input in) {
    WireType found = WireType.read(in);
    // A loop, so that a long run of "any" costs no stack.
    while (found.kind() == Kinds.ANY) {
      found = WireType.read(in);
    }
    return readAs(in, found);
  }

  /** Reads an element of a container, which was declared as the given type. */
  final @Nullable Object readElement(Input in, WireType declared, boolean isOwnType) {
    return isOwnType
        ? read(in)
        : declared.kind() == Kinds.ANY ? readDescribed(in) : readAs(in, declared);
  }

  final Failure mismatch(WireType found, String advice) {
    return Failure.mismatch(
        "Expected " + type + " for " + target + " but found " + found.abbreviated(80) + advice);
  }
}
