package io.binformat.internal.go;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A type of the described form. Nested arrays and slices are a chain, one link for each level. */
public final class WireType {
  private static final @Nullable WireType[] SIMPLE = simpleTypes();
  private static final int MEMORY_BYTES = 32;

  public static final WireType ANY = of(Kinds.ANY);
  public static final WireType STRING = of(Kinds.STRING);
  public static final WireType STRUCT = of(Kinds.STRUCT);
  public static final WireType BYTES = of(Kinds.BYTES);

  private final int kind;
  private final int length;
  private final @Nullable WireType key;
  private final @Nullable WireType element;
  private final boolean takesNoBytes;

  private WireType(int kind, int length, @Nullable WireType key, @Nullable WireType element) {
    this.kind = kind;
    this.length = length;
    this.key = key;
    this.element = element;
    this.takesNoBytes = kind == Kinds.ARRAY && (length == 0 || element().takesNoBytes);
  }

  private static @Nullable WireType[] simpleTypes() {
    @Nullable WireType[] types = new WireType[Kinds.FIRST_CUSTOM];
    for (int kind = 0; kind < types.length; kind++) {
      if (Kinds.name(kind) != null
          && kind != Kinds.ARRAY
          && kind != Kinds.SLICE
          && kind != Kinds.MAP) {
        types[kind] = new WireType(kind, 0, null, null);
      }
    }
    return types;
  }

  /** A type that is its kind alone. */
  public static WireType of(int kind) {
    WireType type = kind < Kinds.FIRST_CUSTOM ? SIMPLE[kind] : new WireType(kind, 0, null, null);
    if (type == null) {
      throw Failure.malformed("Expected a kind but found " + kind + ", which is none");
    }
    return type;
  }

  /** A fixed array, or a slice if the length is 0. */
  public static WireType sequence(int length, WireType element) {
    return new WireType(length == 0 ? Kinds.SLICE : Kinds.ARRAY, length, null, element);
  }

  public static WireType map(WireType key, WireType value) {
    return new WireType(Kinds.MAP, 0, key, value);
  }

  public static WireType read(Input in) {
    return read(in, in.readKind());
  }

  /** Reads the rest of a type whose kind has been read. */
  public static WireType read(Input in, int kind) {
    if (kind == Kinds.MAP) {
      in.enter();
      in.charge(MEMORY_BYTES);
      WireType map = map(read(in), read(in));
      in.leave();
      return map;
    }
    return kind == Kinds.ARRAY || kind == Kinds.SLICE ? readSequence(in, kind) : of(kind);
  }

  private static WireType readSequence(Input in, int kind) {
    int depth = in.readSize("the depth of an array type");
    if (depth == 0) {
      throw Failure.malformed("Expected an array type at least 1 deep but found depth 0");
    }
    boolean mixed = in.readBoolean();
    for (int i = 0; i < depth; i++) {
      in.enter();
    }
    in.charge((long) MEMORY_BYTES * depth);
    int[] sizes = new int[mixed || kind == Kinds.ARRAY ? depth : 0];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = in.readSize("the size of an array");
    }
    WireType type = read(in);
    for (int i = depth - 1; i >= 0; i--) {
      int size = sizes.length == 0 ? 0 : sizes[i];
      // Only in a mixed nesting does size 0 mark a slice.
      type =
          kind == Kinds.ARRAY && !mixed
              ? new WireType(kind, size, null, type)
              : sequence(size, type);
      in.leave();
    }
    if (type.kind != kind) {
      throw Failure.malformed(
          "Expected the first size of a mixed type to agree with its kind "
              + kind
              + " but found "
              + type.length);
    }
    return type;
  }

  /** This type as it is written. */
  public Literal literal() {
    Literal literal = Literal.varInt(kind);
    if (kind == Kinds.MAP) {
      return literal.then(key().literal()).then(element().literal());
    }
    if (!isSequence()) {
      return literal;
    }
    Literal sizes = Literal.of(new byte[0]);
    int depth = 0;
    boolean mixed = false;
    for (WireType level = this; level.isSequence(); level = level.element()) {
      sizes = sizes.then(Literal.varInt(level.length));
      mixed |= level.kind != kind;
      depth++;
    }
    literal =
        literal
            .then(Literal.varInt(depth))
            .then(Literal.of(new byte[] {(byte) (mixed ? 0xff : 0)}));
    return (mixed || kind == Kinds.ARRAY ? literal.then(sizes) : literal)
        .then(innermost().literal());
  }

  public int kind() {
    return kind;
  }

  /** The length of a fixed array. */
  public int length() {
    return length;
  }

  public WireType key() {
    return requireNonNull(key);
  }

  /** The element of an array or a slice, or the value of a map. */
  public WireType element() {
    return requireNonNull(element);
  }

  public boolean isSequence() {
    return kind == Kinds.SLICE || kind == Kinds.ARRAY;
  }

  /** What is left when all levels of arrays and slices are taken away. */
  public WireType innermost() {
    return isSequence() ? element().innermost() : this;
  }

  /** Whether its payload is empty, as that of an array of length 0 is. */
  public boolean takesNoBytes() {
    return takesNoBytes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof WireType that
            && kind == that.kind
            && length == that.length
            && Objects.equals(key, that.key)
            && Objects.equals(element, that.element));
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, length, key, element);
  }

  /** In Go's notation. */
  @Override
  public String toString() {
    return abbreviated(Integer.MAX_VALUE);
  }

  /** Spells no more than is shown, since a type from a message may have millions of parts. */
  public String abbreviated(int maxChars) {
    StringBuilder text = new StringBuilder();
    spell(text, maxChars);
    return text.length() > maxChars ? text.substring(0, maxChars) + "..." : text.toString();
  }

  private void spell(StringBuilder text, int maxChars) {
    if (text.length() > maxChars) {
      return;
    }
    switch (kind) {
      case Kinds.SLICE -> element().spell(text.append("[]"), maxChars);
      case Kinds.ARRAY -> element().spell(text.append('[').append(length).append(']'), maxChars);
      case Kinds.MAP -> {
        key().spell(text.append("map["), maxChars);
        element().spell(text.append(']'), maxChars);
      }
      default -> text.append(Objects.requireNonNullElse(Kinds.name(kind), "kind " + kind));
    }
  }
}
