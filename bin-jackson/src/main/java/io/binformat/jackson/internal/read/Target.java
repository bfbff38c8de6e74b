package io.binformat.jackson.internal.read;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** What becomes of the value under one name of a bean. */
public sealed interface Target {
  Target SKIP = new Other("skipped");

  /** It goes to the deserializer's any-setter, its problem handlers, or its error. */
  Target UNKNOWN = new Other("unknown");

  /** Only Jackson can read an object that has this name. */
  Target ALL_BY_JACKSON = new Other("left to Jackson");

  record Other(String description) implements Target {}

  /** An argument of the creator. */
  record Argument(ValueReader reader, int index) implements Target {}

  /** A setter or a field. */
  record Setter(ValueReader reader, Member member) implements Target {
    /** Returns what the setter does, which for a builder may be the one to go on with. */
    @Nullable Object set(Object bean, @Nullable Object value) throws ReflectiveOperationException {
      return set(member, bean, value);
    }

    static @Nullable Object set(Member member, Object bean, @Nullable Object value)
        throws ReflectiveOperationException {
      if (member instanceof Field field) {
        field.set(bean, value);
        return null;
      }
      return ((Method) member).invoke(bean, value);
    }
  }

  /** A property that Jackson reads and sets. */
  record ByJackson(Object property, String reason) implements Target {}
}
