package io.binformat.jackson.internal.tokens;

import io.binformat.internal.io.Budget;
import io.binformat.internal.model.Tags;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The tags that names came with. Jackson has no place for one, but it passes the very string along,
 * through its buffers too. So a tag is looked up by the identity of its string.
 */
public final class ReadTags {
  private static final int ENTRY_MEMORY_BYTES = 48;

  private @Nullable IdentityHashMap<String, Integer> tags;
  private boolean hasFormerName;

  void add(String text, Integer tag, Budget budget) {
    if (tags == null) {
      tags = new IdentityHashMap<>();
    }
    if (tags.put(text, tag) == null) {
      budget.charge(ENTRY_MEMORY_BYTES);
      hasFormerName |= isOfFormerName(text, tag);
    }
  }

  public static boolean isOfFormerName(String text, int tag) {
    return tag >= Tags.FIRST_NAME_TAG && tag != Tags.ofName(text);
  }

  void forget() {
    tags = null;
  }

  public @Nullable Integer of(String text) {
    return tags == null ? null : tags.get(text);
  }

  /**
   * Whether some tag may be the name tag of another name, which an untagged class may still have.
   */
  public boolean hasFormerName() {
    return hasFormerName;
  }
}
