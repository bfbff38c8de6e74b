package io.binformat.internal.model;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How an instance comes to be. The class's own code always runs, and so do its checks.
 *
 * @param executable a constructor or a static factory
 * @param withDefaults Kotlin's twin of that constructor, which fills in default arguments
 * @param build for a builder, the method that finishes it; the executable then makes the builder
 */
public record Creator(
    Executable executable, @Nullable Constructor<?> withDefaults, @Nullable Method build) {
  public static Creator of(Executable executable) {
    return new Creator(Members.open(executable), kotlinTwin(executable), null);
  }

  public static Creator ofBuilder(Executable makesBuilder, Method build) {
    return new Creator(Members.open(makesBuilder), null, Members.open(build));
  }

  /** Calls the executable. An argument that is not given is Kotlin's default, or else zero. */
  Object create(@Nullable Object[] arguments, boolean[] given) {
    int count = arguments.length;
    Executable target = withDefaults != null ? withDefaults : executable;
    @Nullable Object[] all =
        withDefaults != null ? Arrays.copyOf(arguments, target.getParameterCount()) : arguments;
    if (withDefaults != null) {
      // One bit for each argument to default. Kotlin ignores the bit of one that has no default.
      int[] masks = new int[all.length - count - 1];
      for (int i = 0; i < count; i++) {
        masks[i / Integer.SIZE] |= given[i] ? 0 : 1 << (i % Integer.SIZE);
      }
      for (int i = 0; i < masks.length; i++) {
        all[count + i] = masks[i];
      }
    }
    for (int i = 0; i < count; i++) {
      if (!given[i]) {
        all[i] = Members.zeroOf(executable.getParameterTypes()[i]);
      }
    }
    return Members.create(target, all);
  }

  private static @Nullable Constructor<?> kotlinTwin(Executable executable) {
    int count = executable.getParameterCount();
    if (!(executable instanceof Constructor<?>) || count == 0) {
      return null;
    }
    int maskCount = (count + Integer.SIZE - 1) / Integer.SIZE;
    for (Constructor<?> candidate : executable.getDeclaringClass().getDeclaredConstructors()) {
      Class<?>[] types = candidate.getParameterTypes();
      if (candidate.isSynthetic()
          && types.length == count + maskCount + 1
          && types[count] == int.class
          && types[types.length - 1]
              .getName()
              .equals("kotlin.jvm.internal.DefaultConstructorMarker")
          && Arrays.equals(types, 0, count, executable.getParameterTypes(), 0, count)) {
        return Members.open(candidate);
      }
    }
    return null;
  }
}
