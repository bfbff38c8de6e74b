package io.binformat.internal.model;

import io.binformat.BinTag;
import io.binformat.internal.io.Failure;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * A base type with a closed list of variants.
 *
 * @param variants in the order that numbers them by position
 */
public record HierarchyModel(JavaType type, List<Variant> variants, Origin origin)
    implements TypeModel {
  /** Where the list of variants comes from. */
  public enum Origin {
    SEALED,
    REGISTERED,
    INTROSPECTED
  }

  /**
   * One variant. Where the model's type is itself below the root of the hierarchy, a variant that
   * is not assignable to it only keeps its position.
   *
   * @param type always {@link JavaType#bare}
   * @param tag its {@link BinTag}, or 0
   */
  public record Variant(String name, List<String> aliases, JavaType type, int tag) {
    public static Variant of(JavaType base, Class<?> variant, String name, List<String> aliases) {
      return new Variant(
          name, aliases, base.narrowTo(variant).asBare(), Tags.declared(List.of(variant), name));
    }
  }

  public boolean allows(Variant variant) {
    return type.raw().isAssignableFrom(variant.type().raw());
  }

  /** The index of the variant that a class is, or else of the closest abstract one above it. */
  public int indexOf(Class<?> runtimeClass) {
    int best = -1;
    for (int i = 0; i < variants.size(); i++) {
      Class<?> candidate = variants.get(i).type().raw();
      if (candidate == runtimeClass) {
        return i;
      }
      if (candidate.isAssignableFrom(runtimeClass)
          && (best < 0 || variants.get(best).type().raw().isAssignableFrom(candidate))) {
        best = i;
      }
    }
    // A named subclass of a concrete variant would come back as that variant, less its own fields.
    if (best < 0
        || !(Modifier.isAbstract(variants.get(best).type().raw().getModifiers())
            || runtimeClass.isAnonymousClass())) {
      String problem =
          runtimeClass.getName() + " is not a known variant of " + type + "; register it";
      // An introspector's list may lack a class that its own format can write.
      throw origin == Origin.INTROSPECTED ? Failure.unmappable(problem) : Failure.mismatch(problem);
    }
    return best;
  }
}
