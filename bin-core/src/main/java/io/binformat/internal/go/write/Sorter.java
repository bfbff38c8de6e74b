package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Puts entries that have been written into the order of their bytes. No key's bytes begin another
 * key's, so comparing whole entries orders a map by its keys.
 */
final class Sorter {
  private record Span(int from, int to) {}

  private final Output out;
  private final int start;
  private final List<Span> entries = new ArrayList<>();
  private int end;

  Sorter(Output out) {
    this.out = out;
    this.start = out.position();
    this.end = start;
  }

  void endEntry() {
    entries.add(new Span(end - start, out.position() - start));
    end = out.position();
  }

  void sort() {
    if (entries.size() < 2) {
      return;
    }
    byte[] bytes = Arrays.copyOfRange(out.buffer(), start, end);
    entries.sort((a, b) -> Arrays.compareUnsigned(bytes, a.from, a.to, bytes, b.from, b.to));
    int at = start;
    for (Span entry : entries) {
      System.arraycopy(bytes, entry.from, out.buffer(), at, entry.to - entry.from);
      at += entry.to - entry.from;
    }
  }
}
