package io.binformat.jackson.internal.behavior;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one Jackson mapper does under one view, in terms that Jackson 2 and 3 share. An
 * implementation reports facts and decides nothing. Any method may throw what Jackson throws.
 */
public interface Json {
  /** A setting of the whole mapper that no type can be mapped under, if there is one. */
  @Nullable String unsupportedSetting();

  /** Whether the application's code has a say in unknown properties and in bad values. */
  boolean hasProblemHandler();

  /** What the mapper's serializer for the type does. */
  Behavior shown(JavaType type);

  /** What the mapper's deserializer for the type does. */
  Behavior accepted(JavaType type);

  /** How the mapper tells the type's subtypes apart, if it does. */
  @Nullable TypeInfo typeInfo(JavaType type);

  /** The Java name behind each JSON name that the mapper knows of, in either direction. */
  Map<String, String> javaNames(JavaType type);

  /** The class of the type's key serializer or deserializer. */
  Class<?> keyHandler(JavaType type, Direction direction);

  /** The further names of each constant of an enum, in ordinal order; null where it has none. */
  String[] @Nullable [] aliases(Class<?> enumClass);

  /** Which entries a map shows where no property says otherwise. */
  JsonInclude.Include entryInclusion();

  /** Whether every map is shown in the order of its keys. */
  boolean sortsEntries();

  /** Whether a property under these views, which may be none, belongs to the active one. */
  boolean isInView(Class<?>... views);

  /** Whether {@code NON_EMPTY} takes the value for empty. */
  boolean isEmpty(Object value);

  /** Whether the class is one of Jackson's own tree nodes. */
  boolean isNode(Class<?> raw);

  /** The mapper's JSON for a value. */
  String print(Object value);

  /** The mapper's value for a JSON text. */
  @Nullable Object parse(JavaType type, String text);

  /** Turns JSON into maps, lists, strings and booleans, whatever the mapper's settings are. */
  @Nullable Object toTree(String text, Function<String, Object> number);

  /** Turns such a tree into JSON, whatever the mapper's settings are. */
  String fromTree(@Nullable Object tree);
}
