package io.binformat.jackson.internal.write;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * Which values {@code @JsonInclude} leaves out of a bean or a map.
 *
 * @param filter equals the values that are left out, or is Jackson's marker for empty ones
 */
public record Omission(boolean omitsNull, @Nullable Object filter) {
  boolean omits(WriteCall call, Slot.Choice choice, Object value) {
    if (filter == JsonInclude.Include.NON_EMPTY) {
      return choice.writer() instanceof LeafWriters.OfString
          ? ((String) value).isEmpty()
          : call.isEmpty(choice.serializer(), value);
    }
    return filter != null && filter.equals(value);
  }

  /** Whether a property must ask the filter about a null too. */
  boolean asksAboutNull() {
    return !omitsNull && filter != null && filter != JsonInclude.Include.NON_EMPTY;
  }
}
