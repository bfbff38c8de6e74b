package io.binformat;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A described struct that was read without a class. The wire carries tags and no names, so a field
 * can be looked up by name but names cannot be listed. Writing it gives back the bytes that were
 * read, and two are equal when those bytes are. Not for implementing.
 */
public interface BinStruct {
  /** The field with this tag, as if read into {@code Object}; null if it is null or absent. */
  @Nullable Object get(int tag);

  /** The field whose tag is this name's name tag; null if it is null or absent. */
  @Nullable Object get(String name);

  /** Reads one field as the given type; null if it is null or absent. */
  <T> @Nullable T sub(int tag, Class<T> type);

  /** Reads one field as the given generic type; null if it is null or absent. */
  <T> @Nullable T sub(int tag, TypeRef<T> type);

  /** Reads the whole struct as the given class. */
  <T> T as(Class<T> type);

  /** Reads the whole struct as the given generic type. */
  <T> T as(TypeRef<T> type);

  /** The fields by tag, in wire order, with nested structs as maps too. */
  Map<Integer, @Nullable Object> toMap();
}
