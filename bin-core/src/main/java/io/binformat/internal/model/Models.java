package io.binformat.internal.model;

import io.binformat.BinStruct;
import io.binformat.internal.io.Failure;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the model of each type, once for each direction. Thread-safe. */
public final class Models {
  /** Stops a type that grows without end, as {@code Node<T>} with a {@code Node<List<T>>} does. */
  private static final int MAX_TYPE_DEPTH = 32;

  private final Introspector introspector;
  private final Map<Class<?>, List<Class<?>>> hierarchies;
  private final TypeCache<TypeModel> written = new TypeCache<>();
  private final TypeCache<TypeModel> read = new TypeCache<>();

  /** Takes the variants of each registered base type; sealed types need no entry. */
  public Models(Introspector introspector, Map<Class<?>, List<Class<?>>> hierarchies) {
    this.introspector = introspector;
    this.hierarchies = Map.copyOf(hierarchies);
  }

  /** Returns the model, or throws {@link Failure#unmappable}. */
  public TypeModel of(JavaType type, Direction direction) {
    TypeCache<TypeModel> cache = direction == Direction.WRITE ? written : read;
    TypeModel model = cache.get(type);
    return model != null ? model : cache.put(type, build(type, direction));
  }

  private TypeModel build(JavaType type, Direction direction) {
    if (depth(type) > MAX_TYPE_DEPTH) {
      throw Failure.unmappable(
          "The type arguments of "
              + type.raw().getName()
              + " nest without end; declare the recursive property as Object");
    }
    TypeModel standard = standard(type, direction);
    TypeModel model =
        standard != null
            ? introspector.review(standard, direction)
            : introspector.describe(type, direction);
    if (standard instanceof EnumModel && model instanceof StructModel && !type.raw().isEnum()) {
      // Where an enum is shown by its properties, a constant with a body has its own.
      model = introspector.describe(type, direction);
    }
    checkAnnotations(model);
    return model;
  }

  private @Nullable TypeModel standard(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    if (HibernateProxies.isProxy(raw)) {
      return HibernateProxies.model(type);
    }
    TypeModel model = JdkTypes.model(type);
    if (model == null && !JdkTypes.isJdk(raw)) {
      model = SelfMarshalling.model(type, direction);
    }
    if (model != null) {
      return model;
    }
    if (Enum.class.isAssignableFrom(raw) && raw != Enum.class) {
      // A constant with a body has a class of its own.
      return EnumModel.of(
          raw.isEnum() ? type : JavaType.of(raw.getSuperclass()).withUsage(type.usage()));
    }
    model = Containers.model(type, direction);
    if (model != null) {
      return model;
    }
    if (!type.bare()
        && (hierarchies.containsKey(raw) || (raw.isSealed() && !JdkTypes.isJdk(raw)))) {
      return hierarchy(type);
    }
    if (raw == Object.class
        || raw == BinStruct.class
        || raw == Void.class
        || (JdkTypes.isJdk(raw) && !raw.isPrimitive() && Modifier.isAbstract(raw.getModifiers()))) {
      return new TypeModel.Dynamic(type);
    }
    if (JdkTypes.isJdk(raw) && !Proxy.isProxyClass(raw)) {
      throw Failure.unmappable(
          raw.getName() + " has no wire form; use another type, or register a BinCodec for it");
    }
    return null;
  }

  private HierarchyModel hierarchy(JavaType base) {
    Set<Class<?>> classes = new LinkedHashSet<>();
    collectVariants(base.raw(), classes);
    List<HierarchyModel.Variant> variants = new ArrayList<>();
    for (Class<?> variant : classes) {
      variants.add(HierarchyModel.Variant.of(base, variant, variant.getSimpleName(), List.of()));
    }
    return new HierarchyModel(
        base,
        List.copyOf(variants),
        hierarchies.containsKey(base.raw())
            ? HierarchyModel.Origin.REGISTERED
            : HierarchyModel.Origin.SEALED);
  }

  private void collectVariants(Class<?> raw, Set<Class<?>> classes) {
    List<Class<?>> children =
        hierarchies.getOrDefault(
            raw,
            raw.isSealed() && !raw.isEnum() ? List.of(raw.getPermittedSubclasses()) : List.of());
    if (children.isEmpty() || !Modifier.isAbstract(raw.getModifiers())) {
      classes.add(raw);
    }
    for (Class<?> child : children) {
      if (child != raw) {
        collectVariants(child, classes);
      }
    }
  }

  private static void checkAnnotations(TypeModel model) {
    JavaType type = model.type();
    boolean passesOn = model instanceof SequenceModel || model instanceof TypeModel.Converted;
    if (type.length() != 0 && !passesOn) {
      throw Failure.unmappable("@BinLength is for arrays and collections, not for " + type);
    }
    boolean takesKind =
        passesOn
            || (model instanceof TypeModel.Scalar scalar && scalar.kind() != null)
            || (model instanceof EnumModel constants
                && constants.isTagged()
                && Integers.isInteger(type.kind()));
    if (type.kind() != null && !takesKind) {
      throw Failure.unmappable("@BinKind(" + type.kind() + ") does not suit " + type);
    }
  }

  private static int depth(JavaType type) {
    int deepest = 0;
    for (JavaType argument : type.arguments()) {
      deepest = Math.max(deepest, depth(argument));
    }
    return deepest + 1;
  }
}
