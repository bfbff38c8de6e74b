package io.binformat.internal.go.read;

import io.binformat.internal.io.Failure;
import java.util.Arrays;

/** Collects the tags of a struct's unknown fields, since none of those may come twice either. */
final class SeenTags {
  private int[] tags = new int[4];
  private int count;

  void add(int tag) {
    if (count == tags.length) {
      tags = Arrays.copyOf(tags, 2 * count);
    }
    tags[count++] = tag;
  }

  int count() {
    return count;
  }

  /** Checks that all differ, after which {@link #lowest} and {@link #highest} hold. */
  void checkDistinct() {
    checkDistinct(tags, count);
  }

  int lowest() {
    return tags[0];
  }

  int highest() {
    return tags[count - 1];
  }

  /** Sorts the array. */
  static void checkDistinct(int[] tags, int count) {
    Arrays.sort(tags, 0, count);
    for (int i = 1; i < count; i++) {
      if (tags[i] == tags[i - 1]) {
        throw repeated(tags[i]);
      }
    }
  }

  static Failure repeated(int tag) {
    return Failure.malformed("Expected distinct tags in a struct but found " + tag + " twice");
  }
}
