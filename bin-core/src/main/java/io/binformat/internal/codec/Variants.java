package io.binformat.internal.codec;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import java.util.List;

/** What every form does with the variants of a hierarchy. */
public final class Variants {
  private Variants() {}

  /** The index for each runtime class; -1 for a Hibernate proxy, which must be unwrapped first. */
  public static ClassCache<Integer> indexes(HierarchyModel model, Models models) {
    return new ClassCache<>(
        runtimeClass -> {
          if (!HibernateProxies.isProxy(runtimeClass)) {
            return model.indexOf(runtimeClass);
          }
          // The application's JSON may decline a proxy, whatever it allows of its entity.
          models.of(JavaType.of(runtimeClass), Direction.WRITE);
          return -1;
        });
  }

  public static Failure unknown(JavaType base, List<String> names, String found) {
    return Failure.mismatch(
        "Expected a variant of "
            + base
            + " "
            + names
            + " but found "
            + found
            + "; the writer has a newer variant, or wrote the value as its own class and not as "
            + base);
  }

  /** For a class that is read from the wrapper of a hierarchy that it does not know. */
  public static Failure wrapped(JavaType flat) {
    return Failure.mismatch(
        "Expected the fields of "
            + flat
            + " but found them inside a variant of a hierarchy; declare the same hierarchy as the writer");
  }

  public static Failure unconstructible(Class<?> abstractType) {
    return Failure.unmappable(
        "Cannot construct the abstract type "
            + abstractType.getName()
            + "; seal it, register its variants with hierarchy(), or declare a concrete class");
  }
}
