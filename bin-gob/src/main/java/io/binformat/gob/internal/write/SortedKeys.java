package io.binformat.gob.internal.write;

import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.internal.io.Failure;
import java.util.Arrays;
import java.util.List;

/**
 * The keys of a map or the elements of a set, in the order of their bytes. They are sorted before
 * anything is written, because the order of writing decides the ids of the types in interfaces.
 */
final class SortedKeys {
  private record Draft(int index, int from, int to) {}

  private final GobOutput out;
  private final ValueWriter writer;
  private final List<?> keys;
  private final Draft[] drafts;
  private final byte[] bytes;
  private final boolean draftsAreFinal;

  SortedKeys(GobOutput out, ValueWriter writer, List<?> keys) {
    this.out = out;
    this.writer = writer;
    this.keys = keys;
    this.drafts = new Draft[keys.size()];
    int start = out.position();
    int interfaceCount = out.interfaceCount();
    boolean withinDraft = out.setDrafting(true);
    for (int i = 0; i < drafts.length; i++) {
      int from = out.position() - start;
      writeKey(i);
      drafts[i] = new Draft(i, from, out.position() - start);
    }
    out.setDrafting(withinDraft);
    this.draftsAreFinal = withinDraft || out.interfaceCount() == interfaceCount;
    this.bytes = out.cut(start);
    Arrays.sort(drafts, this::compare);
  }

  private int compare(Draft a, Draft b) {
    return Arrays.compareUnsigned(bytes, a.from, a.to, bytes, b.from, b.to);
  }

  /** Whether the key of this rank has the same bytes as the one before it. */
  boolean repeats(int rank) {
    return rank > 0 && compare(drafts[rank - 1], drafts[rank]) == 0;
  }

  /** Writes the key of this rank, and returns its index among those that were given. */
  int write(int rank) {
    Draft draft = drafts[rank];
    if (draftsAreFinal) {
      out.writeBytes(bytes, draft.from, draft.to - draft.from);
    } else {
      writeKey(draft.index);
    }
    return draft.index;
  }

  private void writeKey(int index) {
    try {
      writer.writeElement(out, keys.get(index));
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(keys.get(index), index);
    }
  }
}
