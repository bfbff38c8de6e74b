package io.binformat.jackson.internal.rules;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.TypeInfo;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rules for the property that holds a variant's type id, which travels beside the variant. */
final class TypeIds {
  private final Json json;
  private final JavaType variant;
  private final JsonTypeInfo.Value typing;
  private final String property;
  private final String ownId;
  private final Map<String, Class<?>> classes = new HashMap<>();

  /** The constants that are known to name this variant, so that Jackson is asked only once. */
  private final Set<Object> ownConstants = ConcurrentHashMap.newKeySet();

  private TypeIds(Json json, JavaType variant, TypeInfo info, JsonTypeInfo.Value typing) {
    this.json = json;
    this.variant = variant;
    this.typing = typing;
    this.property = info.idProperty();
    this.ownId = info.nameOf().apply(variant.raw());
    // Only the root of a hierarchy knows all of its names.
    TypeInfo root = json.typeInfo(JavaType.of(Hierarchies.root(json, variant.raw())));
    Objects.requireNonNullElse(root, info)
        .accepted()
        .forEach(
            (raw, names) -> {
              classes.put(info.nameOf().apply(raw), raw);
              names.forEach(name -> classes.put(name, raw));
            });
    classes.put(ownId, variant.raw());
  }

  /** Returns null for a class none of whose properties has to do with an id. */
  static @Nullable TypeIds of(Json json, JavaType variant) {
    TypeInfo info = json.typeInfo(variant);
    JsonTypeInfo.Value typing = info == null ? null : info.declared();
    if (info == null || typing == null) {
      return null;
    }
    return typing.getIdVisible() || typing.getInclusionType() == JsonTypeInfo.As.EXISTING_PROPERTY
        ? new TypeIds(json, variant, info, typing)
        : null;
  }

  String property() {
    return property;
  }

  boolean isVisible() {
    return typing.getIdVisible();
  }

  /** Whether the id is whatever the class's own property holds. */
  boolean isExistingProperty() {
    return typing.getInclusionType() == JsonTypeInfo.As.EXISTING_PROPERTY;
  }

  /** For a class with an any-setter, to which JSON would hand the id for want of a setter. */
  void requireSetterIfVisible(Behavior.Accepts accepts) {
    if (isVisible()
        && accepts.names().passes(property)
        && accepts.properties().stream().noneMatch(each -> each.name().equals(property))) {
      throw Declined.because(
          variant, property, "JSON hands this type id to the any-setter", "give it a setter");
    }
  }

  /** The JSON that the property is given where a message has nothing for it, if there is any. */
  @Nullable String whenMissing() {
    boolean needsNoId = isExistingProperty() && typing.getDefaultImpl() == variant.raw();
    return isVisible() && !needsNoId ? json.fromTree(ownId) : null;
  }

  /** Has the property that holds the id decline a value that JSON would read as another class. */
  Property checking(Property written) {
    if (!isExistingProperty() || written.isHidden() || !written.name().equals(property)) {
      return written;
    }
    Function<Object, @Nullable Object> sparse =
        written.access() instanceof Access.Getter getter ? getter.sparse() : written::get;
    return written.withAccess(new Access.Getter(checking(written::get), checking(sparse)));
  }

  private Function<Object, @Nullable Object> checking(Function<Object, @Nullable Object> getter) {
    return owner -> {
      Object id = getter.apply(owner);
      requireOwn(id == StructModel.ABSENT ? null : id, typing.getDefaultImpl());
      return id;
    };
  }

  /** Declines an id that a message gives this variant, though it names another. */
  void requireOwn(Object id) {
    requireOwn(id, null);
  }

  private void requireOwn(@Nullable Object id, @Nullable Class<?> fallback) {
    if (ownId.equals(id) || (id instanceof Enum<?> && ownConstants.contains(id))) {
      return;
    }
    Object text = id == null ? null : json.toTree(json.print(id), number -> number);
    Class<?> named = text == null ? fallback : classes.getOrDefault(text.toString(), fallback);
    if (named != null && named != variant.raw()) {
      throw Declined.because(
          variant,
          "by its property " + property + ", JSON takes it for a " + named.getName(),
          "give that property the name of its own class");
    }
    if (named != null && id instanceof Enum<?>) {
      ownConstants.add(id);
    }
  }
}
