package io.binformat.jackson.internal.read;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a bean is made.
 *
 * @param arguments Jackson's property for each
 * @param absent for each, the value in its place, or {@link #ASK}
 * @param jacksons Jackson's own creator, if there are arguments
 * @param comesEarly whether it is called at its last argument, and not at the end of the object
 */
public record Creator(
    Executable executable,
    Calling calling,
    List<?> arguments,
    List<@Nullable Object> absent,
    @Nullable Object jacksons,
    boolean comesEarly) {
  /** Marks an argument that has not arrived. */
  public static final Object ABSENT = new Object();

  /** Marks an argument for which Jackson may fail, or make a new value each time. */
  public static final Object ASK = new Object();

  public enum Calling {
    DIRECT,
    /** Kotlin's module has defaults for what is absent, and checks for nulls. */
    DIRECT_IF_WHOLE,
    BY_JACKSON
  }

  public static Creator withoutArguments(Executable executable) {
    return new Creator(executable, Calling.DIRECT, List.of(), List.of(), null, true);
  }

  /** What may stand for an absent argument in every instance. */
  public static @Nullable Object shareable(@Nullable Object absent) {
    return absent == null
            || absent.equals(Optional.empty())
            || absent instanceof Boolean
            || absent instanceof Character
            || (absent instanceof Number && absent.getClass().getPackageName().equals("java.lang"))
        ? absent
        : ASK;
  }

  @SuppressWarnings("ReferenceEquality")
  @Nullable Object absentValue(ReadCall call, int index) throws Exception {
    Object known = absent.get(index);
    return known != ASK ? known : call.absentValue(requireNonNull(jacksons), arguments.get(index));
  }

  @SuppressWarnings("ReferenceEquality")
  Object create(ReadCall call, @Nullable Object[] values) throws Exception {
    if (calling == Calling.BY_JACKSON || (calling == Calling.DIRECT_IF_WHOLE && !isWhole(values))) {
      return made(call.create(requireNonNull(jacksons), arguments, values));
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] == ABSENT ? absentValue(call, i) : values[i];
    }
    return made(
        executable instanceof Constructor<?> constructor
            ? constructor.newInstance(values)
            : ((Method) executable).invoke(null, values));
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isWhole(@Nullable Object[] values) {
    for (Object value : values) {
      if (value == null || value == ABSENT || holdsNull(value)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holdsNull(Object value) {
    Collection<?> elements =
        value instanceof Map<?, ?> map
            ? map.values()
            : value instanceof Object[] array
                ? Arrays.asList(array)
                : value instanceof Collection<?> collection ? collection : List.of();
    for (Object element : elements) {
      if (element == null) {
        return true;
      }
    }
    return false;
  }

  static Object made(@Nullable Object instance) {
    if (instance == null) {
      throw ReadCall.giveUp("A factory returned null");
    }
    return instance;
  }
}
