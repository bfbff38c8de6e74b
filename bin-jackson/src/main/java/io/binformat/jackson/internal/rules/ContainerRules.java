package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Containers;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.NameFilter;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rules for arrays, collections, maps and optionals that Jackson's own code handles. */
final class ContainerRules {
  private final Json json;
  private final Values values;
  private final Keys keys;
  private final Emptiness emptiness;
  private final Consumer<Object> runtimeCheck;

  ContainerRules(Json json, Values values, Keys keys, Emptiness emptiness) {
    this.json = json;
    this.values = values;
    this.keys = keys;
    this.emptiness = emptiness;
    // Jackson goes by the runtime class, which may have a serializer that its interface has not.
    ClassCache<Behavior> shapes = new ClassCache<>(this::requireContainer);
    this.runtimeCheck = value -> shapes.get(value.getClass());
  }

  private Behavior requireContainer(Class<?> raw) {
    Behavior shape = json.shown(JavaType.of(raw));
    if (shape instanceof Behavior.Coded coded && coded.isContainer()) {
      return shape;
    }
    throw Declined.shape(JavaType.of(raw), shape, Direction.WRITE);
  }

  /** Hands a usage on to whatever a standard model contains. */
  static TypeModel passOn(TypeModel standard, Usage usage) {
    if (standard instanceof SequenceModel sequence) {
      return new SequenceModel(sequence.type(), usage.on(sequence.element()), sequence.factory());
    }
    if (standard instanceof MapModel map) {
      return new MapModel(map.type(), usage.on(map.key()), usage.on(map.value()), map.factory());
    }
    return standard instanceof TypeModel.Converted wrapper
        ? new TypeModel.Converted(
            wrapper.type(),
            usage.on(wrapper.content()),
            wrapper.unwrap(),
            wrapper.wrap(),
            wrapper.whenNull())
        : standard;
  }

  TypeModel key(JavaType type, @Nullable TypeModel standard, Direction direction) {
    return keys.model(type, standard, direction);
  }

  TypeModel model(TypeModel standard, Direction direction) {
    Usage usage = Usage.of(standard.type());
    if (standard instanceof SequenceModel sequence) {
      JavaType element = sequence.element();
      if (element.raw().isPrimitive()) {
        // Jackson writes these itself, whatever serializer the primitive has.
        return values.hasOwnCode(element) ? passOn(standard, Usage.VERBATIM) : standard;
      }
      if (sequence.isArray()) {
        return passOn(standard, usage);
      }
      SequenceModel made =
          direction == Direction.READ ? (SequenceModel) asMade(sequence) : sequence;
      return new SequenceModel(made.type(), usage.on(element), made.factory(), runtimeCheck);
    }
    return standard instanceof MapModel map ? map(map, usage, direction) : passOn(standard, usage);
  }

  /**
   * The model of the class that Jackson makes for an abstract container: an {@code EnumMap}, say,
   * or what a module maps it to. A linked set stands in for a hashed one, and keeps the order too.
   */
  private TypeModel asMade(TypeModel standard) {
    JavaType type = standard.type();
    if (!Modifier.isAbstract(type.raw().getModifiers())) {
      return standard;
    }
    Object empty = json.parse(type, standard instanceof MapModel ? "{}" : "[]");
    Class<?> made = empty instanceof EnumSet<?> ? EnumSet.class : requireNonNull(empty).getClass();
    if (made == ArrayList.class || made == HashSet.class || made == LinkedHashMap.class) {
      return standard;
    }
    JavaType narrowed = type.narrowTo(made).withLength(type.length());
    Behavior shape = json.accepted(narrowed);
    if (!(shape instanceof Behavior.Coded coded && coded.isContainer())
        || rawContent(narrowed) != rawContent(type)) {
      throw Declined.shape(narrowed, shape, Direction.READ);
    }
    return requireNonNull(Containers.model(narrowed, Direction.READ));
  }

  private static Class<?> rawContent(JavaType container) {
    return requireNonNull(Types.content(container)).raw();
  }

  private TypeModel map(MapModel map, Usage usage, Direction direction) {
    JavaType type = map.type();
    JsonInclude.Include entries =
        direction == Direction.READ
            ? JsonInclude.Include.ALWAYS
            : Objects.requireNonNullElseGet(usage.entries(), json::entryInclusion);
    if (entries == JsonInclude.Include.CUSTOM) {
      throw Declined.because(type, "its entries have a filter", Declined.USE_A_DTO);
    }
    boolean sorts = direction == Direction.WRITE && (usage.sortsEntries() || json.sortsEntries());
    if (usage.role() == Usage.Role.FILTERED
        || (showsAll(entries) && usage.names().equals(NameFilter.ALL) && !sorts)) {
      MapModel made = direction == Direction.READ ? (MapModel) asMade(map) : map;
      return new MapModel(
          made.type(),
          keys.of(map.key(), direction),
          usage.withRole(Usage.Role.VALUE).on(map.value()),
          made.factory(),
          runtimeCheck);
    }
    NameFilter names = usage.names();
    Predicate<Map.Entry<?, ?>> isShown =
        entry ->
            (entry.getKey() instanceof String name ? names.passes(name) : names.included() == null)
                && !isOmitted(entry.getValue(), map.value().raw(), entries);
    return new TypeModel.Converted(
        type,
        usage.withRole(Usage.Role.FILTERED).on(type),
        value -> {
          runtimeCheck.accept(value);
          return filtered(sorts ? sorted((Map<?, ?>) value) : (Map<?, ?>) value, isShown);
        },
        value -> {
          ((Map<?, ?>) value).keySet().removeIf(key -> !names.passes(String.valueOf(key)));
          return value;
        },
        () -> null);
  }

  /** As in Jackson, a map that has an order of its own keeps it. */
  private static Map<?, ?> sorted(Map<?, ?> map) {
    return map instanceof SortedMap<?, ?>
            || !map.keySet().stream().allMatch(key -> key instanceof Comparable<?>)
        ? map
        : new TreeMap<>(map);
  }

  private static Map<?, ?> filtered(Map<?, ?> map, Predicate<Map.Entry<?, ?>> isShown) {
    if (map.entrySet().stream().allMatch(isShown)) {
      return map;
    }
    Map<@Nullable Object, @Nullable Object> shown = new LinkedHashMap<>();
    map.entrySet().stream()
        .filter(isShown)
        .forEach(entry -> shown.put(entry.getKey(), entry.getValue()));
    return shown;
  }

  /** Whether a map leaves a value out, and its key with it. */
  private boolean isOmitted(
      @Nullable Object value, Class<?> declared, JsonInclude.Include entries) {
    if (value == null) {
      return !showsAll(entries);
    }
    return switch (entries) {
      case NON_ABSENT -> Types.isOptional(declared) && json.isEmpty(value);
      case NON_EMPTY -> emptiness.test(value, json::isEmpty);
      case NON_DEFAULT -> value.equals(declared == String.class ? "" : Types.zeroOfBox(declared));
      default -> false;
    };
  }

  private static boolean showsAll(JsonInclude.Include entries) {
    return entries == JsonInclude.Include.ALWAYS || entries == JsonInclude.Include.USE_DEFAULTS;
  }
}
