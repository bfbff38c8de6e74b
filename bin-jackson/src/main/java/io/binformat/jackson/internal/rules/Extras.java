package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import io.binformat.BinIgnore;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Property;
import io.binformat.jackson.internal.behavior.Accepted;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.NameFilter;
import io.binformat.jackson.internal.behavior.Shown;
import io.binformat.jackson.internal.behavior.Site;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes the property that stands for {@code @JsonAnyGetter} and {@code @JsonAnySetter}. */
final class Extras {
  /** No property of a class is named so. */
  private static final String NAME = "*";

  private static final JavaType STRING = JavaType.of(String.class);

  private Extras() {}

  static @Nullable Property of(
      Json json,
      JavaType owner,
      @Nullable Shown getter,
      Behavior.@Nullable Accepts accepts,
      Usage usage,
      Set<String> propertyNames,
      Direction direction) {
    Accepted setter = accepts == null ? null : accepts.extras();
    if (getter == null && setter == null) {
      return null;
    }
    Property hidden =
        getter != null && (direction == Direction.WRITE || setter == null)
            ? declared(owner, getter)
            : new Property(
                NAME,
                List.of(),
                requireNonNull(setter).type(),
                0,
                Access.HIDDEN,
                List.of(),
                false,
                false,
                null,
                null);
    if (direction == Direction.WRITE) {
      return getter == null
              || !getter.inView()
              || !usage.names().passes(getter.name())
              || isIgnored(getter.member())
          ? hidden
          : written(json, owner, hidden, getter, usage.names());
    }
    return accepts == null || setter == null || isIgnored(setter.member())
        ? hidden
        : read(
            json,
            owner,
            hidden,
            setter,
            name ->
                accepts.names().passes(name)
                    && usage.names().passes(name)
                    && !propertyNames.contains(name));
  }

  private static boolean isIgnored(Member member) {
    return ((AnnotatedElement) member).isAnnotationPresent(BinIgnore.class);
  }

  private static Property declared(JavaType owner, Shown getter) {
    Property property =
        Property.of(owner, NAME, Access.HIDDEN, List.of((AnnotatedElement) getter.member()));
    boolean isMap = Map.class.isAssignableFrom(property.type().raw());
    return property.withType(
        JavaType.of(
            Map.class,
            List.of(STRING, isMap ? property.type().as(Map.class).argument(1) : JavaType.OBJECT)));
  }

  private static Property written(
      Json json, JavaType owner, Property property, Shown getter, NameFilter names) {
    Property member = Property.of(owner, NAME, Access.of(getter.member()), property.members());
    requirePlain(json, owner, getter.member(), getter.site(), member.type(), Direction.WRITE);
    Function<Object, @Nullable Object> entries =
        instance -> {
          if (!(member.get(instance) instanceof Map<?, ?> all) || all.isEmpty()) {
            return null;
          }
          // Which entries stay, and in what order, depends on several settings, so Jackson is
          // asked.
          Map<?, ?> inJson =
              (Map<?, ?>)
                  requireNonNull(json.toTree(getter.print().apply(instance), number -> number));
          Map<Object, @Nullable Object> shown = new LinkedHashMap<>();
          for (Object name : inJson.keySet()) {
            if (all.containsKey(name) && !names.ignored().contains(name)) {
              shown.put(name, all.get(name));
            }
          }
          return shown;
        };
    return property.withAccess(new Access.Getter(entries, entries));
  }

  private static Property read(
      Json json, JavaType owner, Property property, Accepted setter, Predicate<String> passes) {
    Member member = setter.member();
    JavaType declared;
    if (setter.argument() >= 0) {
      declared = owner.resolve(((Executable) member).getGenericParameterTypes()[setter.argument()]);
    } else if (member instanceof Method method) {
      declared =
          JavaType.of(
              Map.class, List.of(JavaType.of(method.getParameterTypes()[0]), JavaType.OBJECT));
    } else {
      declared = owner.resolve(((Field) member).getGenericType());
    }
    requirePlain(json, owner, member, setter.site(), declared, Direction.READ);
    if (!declared.raw().isAssignableFrom(LinkedHashMap.class)) {
      throw Declined.because(
          owner,
          member.getName(),
          "it takes other properties into a " + declared,
          "declare it as a Map");
    }
    Sink sink = new Sink(member, passes);
    if (member instanceof Method method) {
      Members.open(method);
    } else if (member instanceof Field field) {
      Members.open(field);
    }
    Access access =
        setter.argument() >= 0 ? new Access.Argument(setter.argument()) : new Access.Setter(sink);
    return new Property(
        NAME, List.of(), property.type(), 0, access, property.members(), false, false, sink, null);
  }

  /** Drops the names that JSON would, and hands the rest to a method or a field. */
  private record Sink(Member member, Predicate<String> passes)
      implements Property.Adapter, Access.Assignment {
    @Override
    public Object apply(@Nullable Object read) {
      Map<Object, @Nullable Object> entries =
          new LinkedHashMap<>(read instanceof Map<?, ?> map ? map : Map.of());
      entries.keySet().removeIf(name -> !passes.test((String) name));
      return entries;
    }

    @Override
    @SuppressWarnings("unchecked") // The field's type was checked to be a map with string keys.
    public void set(Object owner, @Nullable Object read) {
      Map<?, ?> entries = (Map<?, ?>) requireNonNull(read);
      if (member instanceof Method method) {
        entries.forEach((name, value) -> Members.call(method, owner, name, value));
      } else if (Members.get((Field) member, owner) instanceof Map<?, ?> target) {
        entries.forEach(((Map<Object, Object>) target)::put);
      } else if (!entries.isEmpty()) {
        Members.set((Field) member, owner, entries);
      }
    }
  }

  private static void requirePlain(
      Json json, JavaType owner, Member member, Site site, JavaType map, Direction direction) {
    if (!site.isNeutral()
        || site.reshapes()
        || !Map.class.isAssignableFrom(map.raw())
        || map.as(Map.class).argument(0).raw() != String.class) {
      throw Declined.because(
          owner,
          member.getName(),
          "it holds other properties, and not as a plain map with string keys",
          Declined.USE_A_DTO);
    }
    Keys.requireJacksons(json, STRING, direction);
  }
}
