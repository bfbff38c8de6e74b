package io.binformat.jackson.internal.shape;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.optin.Marks;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the generated lane must know of a mapper beyond its {@link Json}, in terms that Jackson 2
 * and 3 share. An implementation reports facts and decides nothing.
 */
public interface Internals {
  /** A property of a class, by its name in JSON. */
  record Place(JavaType owner, String name) {}

  /**
   * The mapper's constraints on what it parses and generates.
   *
   * @param boundsDocuments whether it also bounds the length of a text or its tokens
   */
  record Constraints(
      int readDepth, int writeDepth, int numberLength, int textLength, boolean boundsDocuments) {}

  Json json();

  /** The names of the features that are not as Jackson ships them. Datatype features aside. */
  List<String> changedFeatures(Direction direction);

  /** The classes of all that has a say in how each serializer or deserializer is built. */
  List<Class<?>> extensions(Direction direction);

  Constraints constraints();

  /** Whether the mapper has settings for this class alone. */
  boolean hasOverride(Class<?> raw);

  @Nullable Class<?> mixInFor(Class<?> raw);

  /** Adds the properties of a class in both directions, as the Jackson lane sees them. */
  void addProperties(Marks marks, JavaType type);

  /** The type as the mapper resolves it; null if ours cannot say the same. */
  @Nullable JavaType typeOf(Type type);

  /** The same for the type of a property. */
  @Nullable JavaType typeOf(Place place, Direction direction);

  /** The same for the type by which a value of a subclass is written. */
  @Nullable JavaType specialize(JavaType declared, Class<?> subclass);

  /** The serializer for values of a type: those of one property, or any. */
  Object serializer(JavaType type, @Nullable Place place);

  /** The deserializer for values of a type: those of one property, or any. */
  Object deserializer(JavaType type, @Nullable Place place);

  /** What a creator is given where this argument is absent. */
  @Nullable Object absentValue(Place place);

  /** Whether an argument of the creator is required, or has a rule for null, ignored or not. */
  boolean mindsAbsence(JavaType type, int argument);

  /** Whether something other than Jackson's own code calls the creator, as Kotlin's does. */
  boolean hasOwnInstantiator(JavaType type);

  /** The class that a type id stands for below a base type, if any. */
  @Nullable Class<?> classOfId(JavaType base, String id);

  /** The names of the constants that are not as they are by default. */
  static <F extends Enum<F>> Stream<String> changed(
      F[] features, Predicate<F> isEnabled, Predicate<F> byDefault) {
    return Stream.of(features)
        .filter(feature -> isEnabled.test(feature) != byDefault.test(feature))
        .map(Enum::name);
  }

  static List<Class<?>> classesOf(Iterable<?>... groups) {
    List<Class<?>> classes = new ArrayList<>();
    for (Iterable<?> group : groups) {
      group.forEach(each -> classes.add(each.getClass()));
    }
    return classes;
  }
}
