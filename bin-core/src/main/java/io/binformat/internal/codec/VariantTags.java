package io.binformat.internal.codec;

import io.binformat.BinTag;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The tags by which a class and its relatives are wrapped in a hierarchy. Read as the class itself,
 * such a wrapper would be one unknown field, and give an empty object.
 */
public final class VariantTags {
  private record Variant(Class<?> raw, Class<?> base) {}

  private final JavaType type;
  private final Map<Class<?>, List<Class<?>>> hierarchies;
  private final Map<Integer, Variant> byTag = new HashMap<>();

  public VariantTags(JavaType type, Map<Class<?>, List<Class<?>>> hierarchies) {
    this.type = type;
    this.hierarchies = hierarchies;
    addBasesOf(type.raw());
  }

  private void addBasesOf(Class<?> raw) {
    List<Class<?>> bases = new ArrayList<>(List.of(raw.getInterfaces()));
    if (raw.getSuperclass() != null) {
      bases.add(raw.getSuperclass());
    }
    for (Class<?> base : bases) {
      if (!JdkTypes.isJdk(base) || hierarchies.containsKey(base)) {
        // The writer may have registered a hierarchy that this side has not.
        add(type.raw(), base);
        addVariantsOf(base, base);
        addBasesOf(base);
      }
    }
  }

  private void addVariantsOf(Class<?> parent, Class<?> base) {
    List<Class<?>> permitted =
        parent.isSealed() && !parent.isEnum()
            ? List.of(parent.getPermittedSubclasses())
            : List.of();
    for (Class<?> child : hierarchies.getOrDefault(parent, permitted)) {
      if (child != parent) {
        add(child, base);
        addVariantsOf(child, base);
      }
    }
  }

  private void add(Class<?> raw, Class<?> base) {
    Variant variant = new Variant(raw, base);
    byTag.putIfAbsent(Tags.ofName(raw.getSimpleName()), variant);
    BinTag declared = raw.getAnnotation(BinTag.class);
    if (declared != null) {
      byTag.putIfAbsent(declared.value(), variant);
    }
  }

  /** Takes a struct's only field. A small tag says little, unless the field is a struct too. */
  public void checkIsNot(int tag, boolean isStruct) {
    Variant variant = byTag.get(tag);
    if (variant != null && (isStruct || tag >= Tags.FIRST_NAME_TAG)) {
      throw Failure.mismatch(
          "Expected the fields of "
              + type
              + " but found the variant "
              + variant.raw().getSimpleName()
              + " of a hierarchy; read it as "
              + variant.base().getSimpleName());
    }
  }
}
