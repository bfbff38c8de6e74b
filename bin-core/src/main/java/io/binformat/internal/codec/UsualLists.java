package io.binformat.internal.codec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lists that most values hold: an {@code ArrayList}, and those of {@code List.of} and {@code
 * Stream.toList}. Each branch knows its exact class, so the JIT inlines its call, where one call
 * through the interface would be dispatched for every element.
 */
@SuppressWarnings("DuplicateBranches")
public final class UsualLists {
  private static final Class<?> IMMUTABLE = List.of().getClass();
  private static final Class<?> SHORT_IMMUTABLE = List.of(1).getClass();

  private UsualLists() {}

  public static boolean includes(Object value) {
    return value instanceof ArrayList<?>
        || value.getClass() == IMMUTABLE
        || value.getClass() == SHORT_IMMUTABLE;
  }

  public static int size(Object list) {
    if (list instanceof ArrayList<?> array) {
      return array.size();
    }
    return list.getClass() == IMMUTABLE ? ((List<?>) list).size() : ((List<?>) list).size();
  }

  public static @Nullable Object get(Object list, int index) {
    if (list instanceof ArrayList<?> array) {
      return array.get(index);
    }
    return list.getClass() == IMMUTABLE ? ((List<?>) list).get(index) : ((List<?>) list).get(index);
  }
}
