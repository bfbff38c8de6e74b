package io.binformat.internal.go.read;

import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Finds a property or a variant by any of the tags that it answers to. */
final class TagIndex {
  private final int[] sortedTags;
  private final int[] indexes;

  /**
   * Takes each one's own tag and its names. In the described form it also answers to their name
   * tags, so that a class can gain annotations and a property can be renamed.
   */
  TagIndex(int[] ownTags, IntFunction<List<String>> names, boolean plain) {
    Map<Integer, Integer> byTag = new TreeMap<>();
    for (int i = 0; !plain && i < ownTags.length; i++) {
      for (String name : names.apply(i)) {
        // A name tag that two share stands for neither.
        byTag.merge(Tags.ofName(name), i, (earlier, later) -> earlier.equals(later) ? earlier : -1);
      }
    }
    for (int i = 0; i < ownTags.length; i++) {
      byTag.put(ownTags[i], i);
    }
    this.sortedTags = new int[byTag.size()];
    this.indexes = new int[byTag.size()];
    int at = 0;
    for (Map.Entry<Integer, Integer> entry : byTag.entrySet()) {
      sortedTags[at] = entry.getKey();
      indexes[at++] = entry.getValue();
    }
  }

  static List<String> names(String name, List<String> aliases) {
    List<String> names = new ArrayList<>(aliases);
    names.add(name);
    return names;
  }

  /** The index for a tag, or -1. */
  int find(int tag) {
    int at = Arrays.binarySearch(sortedTags, tag);
    return at < 0 ? -1 : indexes[at];
  }
}
