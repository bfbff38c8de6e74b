package io.binformat.internal.model;

import io.binformat.Kind;
import io.binformat.internal.io.Failure;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Models arrays, collections and maps, and picks the class that an interface is read into. */
public final class Containers {
  static final Consumer<Object> NO_CHECK = value -> {};

  private Containers() {}

  /** Returns null for a type that is no container. */
  public static @Nullable TypeModel model(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    boolean reading = direction == Direction.READ;
    if (raw.isArray()) {
      JavaType element = inheritKind(type.argument(0), type);
      return new SequenceModel(
          type,
          element.raw() == byte.class && element.kind() == null
              ? element.withKind(Kind.UINT8)
              : element,
          null);
    }
    if (Map.class.isAssignableFrom(raw)) {
      JavaType map = type.as(Map.class);
      return new MapModel(
          type,
          map.argument(0),
          map.argument(1),
          reading ? mapFactory(raw, hashable(map.argument(0))) : null);
    }
    if (Collection.class.isAssignableFrom(raw) || raw == Iterable.class) {
      JavaType element = inheritKind(type.as(Iterable.class).argument(0), type);
      return new SequenceModel(
          type,
          element,
          reading
              ? collectionFactory(
                  raw, Set.class.isAssignableFrom(raw) ? hashable(element) : element.raw())
              : null);
    }
    return null;
  }

  static JavaType inheritKind(JavaType element, JavaType container) {
    return element.kind() == null ? element.withKind(container.kind()) : element;
  }

  private static Class<?> hashable(JavaType key) {
    if (key.raw() == URL.class) {
      throw Failure.unmappable(
          "A URL looks its host up to compute its hash code, so it is not read as a key or into a set; use URI");
    }
    return key.raw();
  }

  private static IntFunction<Collection<@Nullable Object>> collectionFactory(
      Class<?> raw, Class<?> element) {
    if (raw.isAssignableFrom(ArrayList.class)) {
      return ArrayList::new;
    }
    if (raw.isAssignableFrom(LinkedHashSet.class)) {
      return count -> new LinkedHashSet<>(hashCapacity(count));
    }
    if (raw == EnumSet.class && element.isEnum()) {
      return count -> cast(EnumSet.noneOf(Containers.<Class<Direction>>cast(element)));
    }
    Constructor<?> constructor =
        constructor(raw, List.of(TreeSet.class, LinkedList.class, LinkedBlockingDeque.class));
    return count -> emptied(cast(Members.create(constructor)));
  }

  private static IntFunction<Map<@Nullable Object, @Nullable Object>> mapFactory(
      Class<?> raw, Class<?> key) {
    if (raw.isAssignableFrom(LinkedHashMap.class)) {
      return count -> new LinkedHashMap<>(hashCapacity(count));
    }
    if (raw == EnumMap.class && key.isEnum()) {
      return count -> cast(new EnumMap<Direction, Object>(Containers.<Class<Direction>>cast(key)));
    }
    Constructor<?> constructor =
        constructor(
            raw, List.of(TreeMap.class, ConcurrentHashMap.class, ConcurrentSkipListMap.class));
    return count -> {
      Map<@Nullable Object, @Nullable Object> map = cast(Members.create(constructor));
      map.clear();
      return map;
    };
  }

  /** A user's subclass may fill itself; what it held when written is in the message already. */
  private static Collection<@Nullable Object> emptied(Collection<@Nullable Object> collection) {
    collection.clear();
    return collection;
  }

  private static Constructor<?> constructor(Class<?> raw, List<Class<?>> standIns) {
    Class<?> concrete =
        Modifier.isAbstract(raw.getModifiers())
            ? standIns.stream().filter(raw::isAssignableFrom).findFirst().orElse(null)
            : raw;
    if (concrete != null) {
      for (Constructor<?> constructor : concrete.getDeclaredConstructors()) {
        if (constructor.getParameterCount() == 0 && constructor.trySetAccessible()) {
          return constructor;
        }
      }
    }
    throw Failure.unmappable(
        "Cannot construct "
            + raw.getName()
            + "; declare it as List, Set or Map, or give it a constructor that takes nothing");
  }

  private static int hashCapacity(int count) {
    return (int) Math.min(count * 4L / 3 + 1, 1 << 30);
  }

  /** The element types are erased, and the readers put in only what the declared type allows. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T cast(Object value) {
    return (T) value;
  }
}
