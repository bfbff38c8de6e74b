package io.binformat.gob.internal.wire;

import io.binformat.internal.io.BufferPool;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the types of one outgoing stream, in the order that the stream first needs them. */
public final class TypeIds {
  /** As older versions of Go do. Recent ones start at 64, and all read both. */
  private static final int FIRST_ID = 65;

  private Map<Object, Integer> inherited = Map.of();
  private final Map<Object, Integer> own = new HashMap<>();
  private final List<GobType> unsent = new ArrayList<>();
  private boolean justOpened;

  /**
   * How a stream starts whose first value has a given type.
   *
   * @param ids by the identity of each type that it defines
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  public record Opening(Map<Object, Integer> ids, byte[] definitions) {
    public static Opening of(GobType type, BufferPool pool) {
      TypeIds ids = new TypeIds();
      GobOutput out = new GobOutput(pool, 0, ids);
      try {
        ids.idOf(type);
        ids.writeDefinitions(out);
        return new Opening(ids.own, out.cut(0));
      } finally {
        out.release();
      }
    }
  }

  /** If nothing has been defined yet, takes what was worked out before. */
  public void open(Opening opening, GobOutput out) {
    if (inherited.isEmpty() && own.isEmpty()) {
      inherited = opening.ids();
      justOpened = true;
      out.writeBytes(opening.definitions());
    }
  }

  int idOf(GobType type) {
    int id = find(type);
    if (id == 0) {
      int next = unsent.size();
      id = add(type);
      // Breadth first, so that a long chain of types costs no stack.
      for (; next < unsent.size(); next++) {
        GobType whole = unsent.get(next);
        for (int i = 0; i < whole.partCount(); i++) {
          if (find(whole.part(i)) == 0) {
            add(whole.part(i));
          }
        }
      }
    }
    return id;
  }

  private int find(GobType type) {
    if (type.isPredefined()) {
      return type.id;
    }
    Integer id = inherited.get(type.identity);
    return id != null ? id : own.getOrDefault(type.identity, 0);
  }

  private int add(GobType type) {
    int id = FIRST_ID + inherited.size() + own.size();
    own.put(type.identity, id);
    unsent.add(type);
    return id;
  }

  void writeDefinitions(GobOutput out) {
    for (int i = 0; i < unsent.size(); i++) {
      Definition.write(out, unsent.get(i), this);
    }
  }

  /** The value has reached the stream, and so have its definitions. */
  public void commit() {
    unsent.clear();
    justOpened = false;
  }

  /** Forgets the types of a value that was not sent. */
  public void rollBack() {
    unsent.forEach(type -> own.remove(type.identity));
    if (justOpened) {
      inherited = Map.of();
    }
    commit();
  }
}
