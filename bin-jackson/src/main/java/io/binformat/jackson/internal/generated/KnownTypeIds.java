package io.binformat.jackson.internal.generated;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.BinTag;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.TypeInfo;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The hierarchies whose type ids are names, in a property or in a wrapping object. */
final class KnownTypeIds {
  private final Internals mapper;
  private final KnownAnnotations annotations;

  KnownTypeIds(Internals mapper, KnownAnnotations annotations) {
    this.mapper = mapper;
    this.annotations = annotations;
  }

  /** How the values of a declared type get their ids; null if they have none. */
  @Nullable TypeInfo of(JavaType declared) {
    if (declared.bare() || declared.raw().isPrimitive()) {
      return null;
    }
    TypeInfo info = mapper.json().typeInfo(declared);
    if (info == null) {
      return null;
    }
    annotations.check(declared.raw());
    JsonTypeInfo.Value value = info.declared();
    if (!info.byName()
        || value == null
        || JdkTypes.isJdk(declared.raw())
        || !Set.of(JsonTypeInfo.Id.NAME, JsonTypeInfo.Id.SIMPLE_NAME).contains(value.getIdType())
        || value.getInclusionType() == JsonTypeInfo.As.WRAPPER_ARRAY
        || value.getInclusionType() == JsonTypeInfo.As.EXTERNAL_PROPERTY
        || (isWrapped(info) && value.getIdVisible())) {
      throw NotKnown.because(declared, "has a kind of @JsonTypeInfo that only Jackson follows");
    }
    return info;
  }

  static boolean isWrapped(TypeInfo info) {
    return requireNonNull(info.declared()).getInclusionType() == JsonTypeInfo.As.WRAPPER_OBJECT;
  }

  /** The property that holds the id; null where that is the name in a wrapping object. */
  static @Nullable String propertyOf(TypeInfo info) {
    return isWrapped(info) ? null : info.idProperty();
  }

  /** The type by which a value of a hierarchy is written, in the role that gives it its id. */
  JavaType written(JavaType variant, TypeInfo info) {
    requireUntagged(variant);
    String id = info.nameOf().apply(variant.raw());
    return variant.withUsage(
        switch (requireNonNull(info.declared()).getInclusionType()) {
          case PROPERTY -> new Role.WithId(info.idProperty(), id);
          case WRAPPER_OBJECT -> new Role.Wrapped(id);
          default -> new Role.Variant(null);
        });
  }

  /** The type that each known id is read as. Jackson decides what becomes of any other id. */
  Map<String, JavaType> read(JavaType base, TypeInfo info) {
    boolean isVisible = requireNonNull(info.declared()).getIdVisible();
    Map<String, JavaType> variants = new TreeMap<>();
    info.accepted()
        .forEach(
            (raw, names) -> {
              if (Modifier.isAbstract(raw.getModifiers()) || !base.raw().isAssignableFrom(raw)) {
                return;
              }
              JavaType variant = NotKnown.resolved(mapper.specialize(base, raw), raw.getName());
              requireUntagged(variant);
              Role role = new Role.Variant(isVisible ? null : propertyOf(info));
              for (String id : names.isEmpty() ? List.of(info.nameOf().apply(raw)) : names) {
                if (mapper.classOfId(base, id) == raw) {
                  variants.put(id, variant.asBare().withUsage(role));
                }
              }
            });
    return variants;
  }

  private static void requireUntagged(JavaType variant) {
    if (variant.raw().isAnnotationPresent(BinTag.class)) {
      throw NotKnown.because(variant, "is a variant with @BinTag");
    }
  }
}
