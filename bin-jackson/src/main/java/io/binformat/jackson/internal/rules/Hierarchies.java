package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Tags;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.TypeInfo;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules for polymorphic types. A variant is told apart, and can be asked for, only where JSON
 * does that too or the application has opted in. Being sealed is not enough.
 */
final class Hierarchies {
  private final Json json;

  Hierarchies(Json json) {
    this.json = json;
  }

  /** Returns null for a type that is to be modelled as a class on its own. */
  @Nullable HierarchyModel model(JavaType type, @Nullable TypeModel standard, Direction direction) {
    if (type.bare() || type.raw().isPrimitive()) {
      return null;
    }
    HierarchyModel optedIn =
        standard instanceof HierarchyModel known && isOptedIn(known) ? known : null;
    TypeInfo own = json.typeInfo(type);
    if (direction == Direction.READ
        && (own != null || optedIn != null)
        && !JdkTypes.isJdk(type.raw())
        && json.accepted(type) instanceof Behavior.Coded coded
        && !coded.isStandard()
        && Modifier.isAbstract(type.raw().getModifiers())) {
      // The variants' own deserializers would go round whatever this one checks.
      throw Declined.shape(type, coded, direction);
    }
    if (own == null || (!own.byName() && optedIn != null)) {
      return optedIn == null ? null : withUsage(optedIn);
    }
    if (!own.byName() || JdkTypes.isJdk(type.raw())) {
      throw Declined.because(
          type,
          "JSON picks its class by a class name or by code",
          "use @JsonTypeInfo(use = NAME) with @JsonSubTypes, or register its variants with hierarchy()");
    }
    Class<?> root = root(json, type.raw());
    Set<Class<?>> classes = new LinkedHashSet<>();
    collect(root, classes);
    // A subtype shares its root's positions, so whatever only it knows of comes last.
    Stream.of(requireNonNull(json.typeInfo(JavaType.of(root))), own)
        .forEach(
            info ->
                info.accepted().keySet().stream()
                    .sorted(Comparator.comparing(Class::getName))
                    .forEach(classes::add));
    Set<Class<?>> readable = new HashSet<>(own.accepted().keySet());
    List<Class<?>> added = new ArrayList<>();
    if (own.declared() != null && own.declared().getDefaultImpl() != null) {
      added.add(own.declared().getDefaultImpl());
    }
    if (optedIn != null) {
      optedIn.variants().forEach(variant -> added.add(variant.type().raw()));
    }
    classes.addAll(added);
    readable.addAll(added);
    List<HierarchyModel.Variant> variants = new ArrayList<>();
    for (Class<?> each : classes) {
      if (root.isAssignableFrom(each) && isConcrete(each)) {
        variants.add(
            variant(type, each, own, direction == Direction.WRITE || readable.contains(each)));
      }
    }
    if (variants.isEmpty()) {
      throw Declined.because(
          type, "Jackson knows none of its subtypes", "list them in @JsonSubTypes");
    }
    return new HierarchyModel(type, variants, HierarchyModel.Origin.INTROSPECTED);
  }

  /** An abstract type that JSON cannot make. As there, only a value of it is an error. */
  static TypeModel unreadable(JavaType type) {
    return new TypeModel.Converted(
        type,
        Usage.TREE,
        value -> value,
        value -> {
          throw Declined.because(
              type,
              "it is abstract, and Jackson has no way to make one",
              "add @JsonTypeInfo, register its variants with hierarchy(), or seal it and give them @BinTag");
        },
        () -> null);
  }

  private static boolean isOptedIn(HierarchyModel model) {
    return model.origin() == HierarchyModel.Origin.REGISTERED
        || model.variants().stream().allMatch(variant -> variant.tag() != 0);
  }

  private static HierarchyModel withUsage(HierarchyModel model) {
    List<HierarchyModel.Variant> variants =
        model.variants().stream()
            .map(
                each ->
                    new HierarchyModel.Variant(
                        each.name(),
                        each.aliases(),
                        each.type().withUsage(model.type().usage()),
                        each.tag()))
            .toList();
    return new HierarchyModel(model.type(), variants, model.origin());
  }

  private static HierarchyModel.Variant variant(
      JavaType base, Class<?> raw, TypeInfo info, boolean allowed) {
    String name = info.nameOf().apply(raw);
    List<String> aliases =
        info.accepted().getOrDefault(raw, List.of()).stream()
            .filter(other -> !other.equals(name))
            .sorted()
            .toList();
    // One that is not allowed here keeps its position, under a type that nothing is assignable to.
    JavaType type =
        allowed && base.raw().isAssignableFrom(raw) ? base.narrowTo(raw) : JavaType.of(Void.class);
    return new HierarchyModel.Variant(
        name, aliases, type.asBare(), Tags.declared(List.of(raw), name));
  }

  private boolean isConcrete(Class<?> raw) {
    if (raw.isEnum() || !Modifier.isAbstract(raw.getModifiers())) {
      return true;
    }
    try {
      return json.accepted(JavaType.of(raw)) instanceof Behavior.Accepts;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  static Class<?> root(Json json, Class<?> raw) {
    return Stream.concat(
            Stream.<Class<?>>ofNullable(raw.getSuperclass()), Stream.of(raw.getInterfaces()))
        .filter(parent -> !JdkTypes.isJdk(parent) && json.typeInfo(JavaType.of(parent)) != null)
        .findFirst()
        .<Class<?>>map(parent -> root(json, parent))
        .orElse(raw);
  }

  /** In the order of {@code @JsonSubTypes}, and then of {@code permits}. */
  private void collect(Class<?> raw, Set<Class<?>> classes) {
    TypeInfo info = json.typeInfo(JavaType.of(raw));
    if (info == null || !classes.add(raw)) {
      return;
    }
    List<Class<?>> children = new ArrayList<>(info.listed());
    if (raw.isSealed() && !raw.isEnum()) {
      children.addAll(List.of(raw.getPermittedSubclasses()));
    }
    children.stream().filter(raw::isAssignableFrom).forEach(child -> collect(child, classes));
  }
}
