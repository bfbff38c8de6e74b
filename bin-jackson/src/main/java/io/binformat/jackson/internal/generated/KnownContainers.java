package io.binformat.jackson.internal.generated;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Json;
import io.binformat.jackson.internal.shape.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JDK's collections, maps and optionals, and arrays, wherever Jackson's own code has them. */
final class KnownContainers {
  @SuppressWarnings("JdkObsolete") // It is what Jackson makes for a queue.
  private static final Map<Class<?>, Supplier<Collection<@Nullable Object>>> COLLECTIONS =
      Map.of(
          ArrayList.class, ArrayList::new,
          LinkedList.class, LinkedList::new,
          HashSet.class, HashSet::new,
          LinkedHashSet.class, LinkedHashSet::new,
          TreeSet.class, TreeSet::new);

  private static final Map<Class<?>, Supplier<Map<@Nullable Object, @Nullable Object>>> MAPS =
      Map.of(
          LinkedHashMap.class, LinkedHashMap::new,
          HashMap.class, HashMap::new,
          TreeMap.class, TreeMap::new);

  private final Internals mapper;
  private final Json json;
  private final KnownValues values;
  private final KnownAnnotations annotations;
  final KnownEmptiness emptiness;

  /** Which entries maps and optionals show, by the mapper's default. */
  final JsonInclude.Include entries;

  KnownContainers(Internals mapper, KnownValues values, KnownAnnotations annotations) {
    this.mapper = mapper;
    this.json = mapper.json();
    this.values = values;
    this.annotations = annotations;
    this.entries = settled(json.entryInclusion());
    this.emptiness = new KnownEmptiness(values, entries);
  }

  static JsonInclude.Include settled(JsonInclude.Include include) {
    return include == JsonInclude.Include.USE_DEFAULTS ? JsonInclude.Include.ALWAYS : include;
  }

  /** The element, value or content of a container; null for any other type. */
  static @Nullable JavaType content(JavaType type) {
    Class<?> raw = type.raw();
    if (raw.isArray() || raw == Optional.class) {
      return KnownValues.isJdkValue(type) ? null : type.argument(0);
    }
    if (Map.class.isAssignableFrom(raw)) {
      return type.as(Map.class).argument(1);
    }
    return Collection.class.isAssignableFrom(raw) ? type.as(Collection.class).argument(0) : null;
  }

  TypeModel model(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    requireJacksons(type, direction);
    if (raw == Optional.class) {
      return requireNonNull(JdkTypes.model(type));
    }
    JavaType content = requireNonNull(content(type));
    if (raw.isArray()) {
      // Jackson has code of its own for these, whatever it has for one such element.
      boolean isBare = content.raw().isPrimitive();
      if (isBare && values.direct(content, direction) == null) {
        throw NotKnown.because(content, "has a format or code of its own, and is in an array");
      }
      return Object[][].class.isAssignableFrom(raw)
          ? new SequenceModel(type, content, null, rows -> requireDeclaredRows(type, rows))
          : new SequenceModel(type, content, null);
    }
    return direction == Direction.WRITE ? written(type, content) : read(type, content);
  }

  /** Jackson writes an array in an array by its runtime class, whose elements may have type ids. */
  private static void requireDeclaredRows(JavaType type, Object rows) {
    for (Object row : (Object[]) rows) {
      if (row != null && row.getClass() != type.raw().getComponentType()) {
        throw NotKnown.because(type, "holds a " + row.getClass().getTypeName());
      }
    }
  }

  private void requireJacksons(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    Shape shape = values.shape(type, direction);
    if (!(shape instanceof Shape.Coded coded && (coded.isContainer() || passesOn(coded, raw)))) {
      throw NotKnown.shape(type, shape);
    }
    annotations.check(raw);
    if (Stream.of(Map.class, List.class, Set.class, Collection.class)
        .anyMatch(base -> base.isAssignableFrom(raw) && mapper.hasOverride(base))) {
      throw NotKnown.because(type, "is of a kind that has a config override");
    }
    if (direction == Direction.WRITE
        && (raw == Optional.class || Map.class.isAssignableFrom(raw))
        && mapper.hasOverride(requireNonNull(content(type)).raw())) {
      throw NotKnown.because(type, "holds a class whose config override may leave entries out");
    }
    if (direction == Direction.WRITE && json.typeInfo(type) != null) {
      throw NotKnown.because(type, "is a container with a type id");
    }
  }

  /** Jackson's Hibernate module wraps every container, and acts only on Hibernate's own. */
  private boolean passesOn(Shape.Coded coded, Class<?> raw) {
    return coded
            .handler()
            .getName()
            .matches(".*\\.jackson\\.datatype\\.hibernate\\d\\..*PersistentCollectionSerializer")
        && !raw.getName().startsWith("org.hibernate.")
        && Objects.equals(
            values.tree(json.print(Map.of("a", List.of(Set.of("b"))))),
            Map.of("a", List.of(List.of("b"))));
  }

  private TypeModel written(JavaType type, JavaType content) {
    Consumer<Object> check = new RuntimeCheck(type, content);
    if (!Map.class.isAssignableFrom(type.raw())) {
      return new SequenceModel(type, content, null, check);
    }
    return new MapModel(type, keyOf(type), omissionOf(type, content).on(content), null, check);
  }

  private static JavaType keyOf(JavaType map) {
    return map.as(Map.class).argument(0).withUsage(Role.KEY);
  }

  private Omission omissionOf(JavaType map, JavaType content) {
    Predicate<Object> isEmpty = emptiness.before(json::isEmpty);
    return switch (entries) {
      case ALWAYS -> new Omission(false, null, null);
      case NON_NULL -> new Omission(true, null, null);
      case NON_EMPTY -> new Omission(true, isEmpty, null);
      case NON_ABSENT -> {
        if (content.raw().getName().matches("java\\.util\\.(Optional|concurrent\\.atomic\\.).*")) {
          throw NotKnown.because(map, "leaves absent values out");
        }
        yield new Omission(true, null, null);
      }
      default -> throw NotKnown.because(map, "shows its entries by " + entries);
    };
  }

  /** Jackson goes by the runtime class, which may have another serializer or other elements. */
  private final class RuntimeCheck implements Consumer<Object> {
    private final ClassCache<Optional<Failure>> objections;

    // These spare most values the look-up. Any thread may set them.
    private @Nullable Class<?> passed;
    private @Nullable Class<?> alsoPassed;

    RuntimeCheck(JavaType declared, JavaType content) {
      this.objections = new ClassCache<>(raw -> objection(declared, content, raw));
    }

    private Optional<Failure> objection(JavaType declared, JavaType content, Class<?> raw) {
      try {
        JavaType type = NotKnown.resolved(mapper.specialize(declared, raw), raw.getName());
        requireJacksons(type, Direction.WRITE);
        boolean isAlwaysEmpty = raw.getName().startsWith("kotlin.collections.Empty");
        if (!isAlwaysEmpty
            && (!content.equals(content(type))
                || (Map.class.isAssignableFrom(raw) && !keyOf(type).equals(keyOf(declared))))) {
          throw NotKnown.because(type, "has other elements than " + declared);
        }
        return Optional.empty();
      } catch (RuntimeException e) {
        return Optional.of(Failure.of(e));
      }
    }

    @Override
    public void accept(Object value) {
      Class<?> raw = value.getClass();
      if (raw != passed && raw != alsoPassed) {
        Optional<Failure> objection = objections.get(raw);
        if (objection.isPresent()) {
          throw objection.get().copy();
        }
        remember(raw);
      }
    }

    /** Only the first two, so that threads do not go on writing to what they share. */
    private void remember(Class<?> raw) {
      if (passed == null) {
        passed = raw;
      } else if (alsoPassed == null) {
        alsoPassed = raw;
      }
    }
  }

  /** The class that Jackson makes is learnt from an empty one. */
  private TypeModel read(JavaType type, JavaType content) {
    boolean isMap = Map.class.isAssignableFrom(type.raw());
    Object empty = JdkTypes.isJdk(type.raw()) ? values.parse(type, isMap ? "{}" : "[]") : null;
    Class<?> made = empty == null ? Void.class : empty.getClass();
    Supplier<Map<@Nullable Object, @Nullable Object>> map = MAPS.get(made);
    Supplier<Collection<@Nullable Object>> collection = COLLECTIONS.get(made);
    if (map != null) {
      return new MapModel(
          JavaType.of(made, type.arguments()), keyOf(type), content, new Maker<>(map));
    }
    if (collection == null) {
      throw NotKnown.because(type, "is read as a class of which only Jackson knows the ways");
    }
    return new SequenceModel(JavaType.of(made, List.of(content)), content, new Maker<>(collection));
  }

  /** Ignores the count, since the order in a hash table depends on how it grew. */
  private record Maker<T>(Supplier<T> supplier) implements IntFunction<T> {
    @Override
    public T apply(int count) {
      return supplier.get();
    }
  }
}
