package io.binformat.gob.internal.wire;

import io.binformat.internal.io.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A type as gob knows it. Types may be recursive, so one is made first and given its parts later;
 * it never changes once it is shared.
 */
public final class GobType {
  public static final GobType BOOL = predefined(Sort.BOOL, 1, "bool");
  public static final GobType INT = predefined(Sort.INT, 2, "int");
  public static final GobType UINT = predefined(Sort.UINT, 3, "uint");
  public static final GobType FLOAT = predefined(Sort.FLOAT, 4, "float");
  public static final GobType BYTES = predefined(Sort.BYTES, 5, "[]byte");
  public static final GobType STRING = predefined(Sort.STRING, 6, "string");
  public static final GobType COMPLEX = predefined(Sort.COMPLEX, 7, "complex");
  public static final GobType INTERFACE = predefined(Sort.INTERFACE, 8, "interface");

  static final List<GobType> PREDEFINED =
      List.of(BOOL, INT, UINT, FLOAT, BYTES, STRING, COMPLEX, INTERFACE);

  public final Sort sort;
  public final String name;

  /** The length of an array. */
  public final int length;

  public final List<String> fieldNames;

  /** The id of a predefined type or of one that was read, and otherwise 0. */
  final int id;

  /** Types with equal identities are defined once in a stream. */
  final Object identity;

  private final GobType[] parts;

  GobType(
      Sort sort,
      String name,
      int length,
      List<String> fieldNames,
      int id,
      @Nullable Object identity) {
    this.sort = sort;
    this.name = name;
    this.length = length;
    this.fieldNames = fieldNames;
    this.id = id;
    this.identity = identity != null ? identity : this;
    this.parts = new GobType[sort == Sort.MAP ? 2 : sort.isSequence() ? 1 : fieldNames.size()];
  }

  private static GobType predefined(Sort sort, int id, String name) {
    return new GobType(sort, name, 0, List.of(), id, null);
  }

  /** An array of this length, or a slice for 0. */
  public static GobType sequence(int length, Object identity) {
    return new GobType(length == 0 ? Sort.SLICE : Sort.ARRAY, "", length, List.of(), 0, identity);
  }

  public static GobType map(Object identity) {
    return new GobType(Sort.MAP, "", 0, List.of(), 0, identity);
  }

  public static GobType struct(String name, List<String> fieldNames, Object identity) {
    return new GobType(Sort.STRUCT, name, 0, List.copyOf(fieldNames), 0, identity);
  }

  public static GobType marshaler(Sort sort, String name) {
    return new GobType(sort, name, 0, List.of(), 0, List.of(sort, name));
  }

  /** The element of a sequence, the key and then the value of a map, or a field of a struct. */
  public GobType part(int index) {
    return parts[index];
  }

  public int partCount() {
    return parts.length;
  }

  public void setPart(int index, GobType part) {
    parts[index] = part;
  }

  /** Whether the bytes of a value of the other type are those of a value of this one. */
  public boolean hasShapeOf(GobType other) {
    boolean same =
        sort == other.sort && length == other.length && fieldNames.equals(other.fieldNames);
    for (int i = 0; same && i < parts.length; i++) {
      same = parts[i].identity.equals(other.parts[i].identity);
    }
    return same;
  }

  public boolean isPredefined() {
    return id > 0 && id <= PREDEFINED.size();
  }

  /** For errors. It stops at the first level, since a type may be endless. */
  @Override
  public String toString() {
    return switch (sort) {
      case ARRAY -> "an array of " + length;
      case SLICE -> "a slice";
      case MAP -> "a map";
      case STRUCT -> "the struct " + Failure.quote(name);
      case GOB_ENCODER -> "the GobEncoder " + Failure.quote(name);
      case BINARY_MARSHALER -> "the BinaryMarshaler " + Failure.quote(name);
      case TEXT_MARSHALER -> "the TextMarshaler " + Failure.quote(name);
      default -> name;
    };
  }
}
