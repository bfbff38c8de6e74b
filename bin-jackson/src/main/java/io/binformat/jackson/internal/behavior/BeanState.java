package io.binformat.jackson.internal.behavior;

import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * What the deserializer of a bean shows to its subclasses alone.
 *
 * @param <A> Jackson's class for an any-setter
 * @param unsupported a feature that has no counterpart here, named so as to follow "it has"
 * @param build for a builder, the method that finishes it
 */
public record BeanState<A>(
    @Nullable String unsupported,
    @Nullable A anySetter,
    NameFilter names,
    boolean ignoresUnknown,
    @Nullable Method build) {

  /** The shape of this bean where a creator takes it whole, as one value of another type. */
  public Behavior delegatingTo(Executable creator, String name, JavaType content, Site parameter) {
    Members.open(creator);
    return creator.getParameterCount() > 1 || build != null
        ? new Behavior.Unsupported("a delegating creator with a builder or @JacksonInject")
        : new Behavior.Delegates(content, name, value -> Members.create(creator, value), parameter);
  }
}
