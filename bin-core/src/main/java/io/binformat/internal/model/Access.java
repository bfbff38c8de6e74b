package io.binformat.internal.model;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a property is got from its owner, or set on it. Members are already accessible. */
public sealed interface Access {
  Access HIDDEN = new Hidden();

  /** A field, which may be private and final. */
  record OfField(Field field) implements Access {}

  /** A getter in a model for writing, a setter in one for reading. */
  record OfMethod(Method method) implements Access {}

  /** An argument of the {@link Creator}. */
  record Argument(int index) implements Access {}

  /**
   * A getter that is no single member.
   *
   * @param sparse stands in for the function where a reader can tell an absent field from a null,
   *     and may give {@link StructModel#ABSENT} to leave the field out
   */
  record Getter(
      Function<Object, @Nullable Object> function, Function<Object, @Nullable Object> sparse)
      implements Access {}

  /** A setter that is no single member. */
  record Setter(Assignment function) implements Access {}

  /** What a {@link Setter} does. */
  interface Assignment {
    void set(Object owner, @Nullable Object value);
  }

  /**
   * Not in this direction: it is written as absent and dropped when read, but keeps its position.
   */
  record Hidden() implements Access {}

  static Access of(Member member) {
    return member instanceof Field field
        ? new OfField(Members.open(field))
        : new OfMethod(Members.open((Method) member));
  }
}
