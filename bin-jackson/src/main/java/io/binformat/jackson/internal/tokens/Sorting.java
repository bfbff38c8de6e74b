package io.binformat.jackson.internal.tokens;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Puts the entries of one map, or the elements of one set, in the order of their bytes. */
final class Sorting {
  private record Entry(int from, int keyEnd, int to) {}

  private final List<Integer> starts = new ArrayList<>();
  private final List<Integer> keyEnds = new ArrayList<>();
  private final int count;

  private Sorting(int count) {
    this.count = count;
  }

  static Sorting ofMap() {
    return new Sorting(-1);
  }

  /** The size guards against a serializer that writes something other than the elements. */
  static Sorting ofSet(int size) {
    return new Sorting(size);
  }

  private boolean isMap() {
    return count < 0;
  }

  void key(int position) {
    starts.add(position);
  }

  void value(int position) {
    (isMap() ? keyEnds : starts).add(position);
  }

  /** Equal keys keep their order, since the last one wins. */
  void sort(byte[] buffer, int end) {
    if (starts.size() < 2 || (!isMap() && count != starts.size())) {
      return;
    }
    int first = starts.get(0);
    byte[] unsorted = Arrays.copyOfRange(buffer, first, end);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      int to = (i + 1 < starts.size() ? starts.get(i + 1) : end) - first;
      entries.add(new Entry(starts.get(i) - first, isMap() ? keyEnds.get(i) - first : to, to));
    }
    entries.sort(
        (a, b) -> Arrays.compareUnsigned(unsorted, a.from, a.keyEnd, unsorted, b.from, b.keyEnd));
    int at = first;
    for (Entry entry : entries) {
      System.arraycopy(unsorted, entry.from, buffer, at, entry.to - entry.from);
      at += entry.to - entry.from;
    }
  }
}
