package io.binformat.jackson.internal.behavior;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which properties or map keys pass {@code @JsonIgnoreProperties} and
 * {@code @JsonIncludeProperties}.
 *
 * @param included null where every name is
 */
public record NameFilter(Set<String> ignored, @Nullable Set<String> included) {
  public static final NameFilter ALL = new NameFilter(Set.of(), null);

  public static NameFilter of(@Nullable Set<String> ignored, @Nullable Set<String> included) {
    return new NameFilter(
        ignored == null ? Set.of() : Set.copyOf(ignored),
        included == null ? null : Set.copyOf(included));
  }

  public boolean passes(String name) {
    return !ignored.contains(name) && (included == null || included.contains(name));
  }
}
