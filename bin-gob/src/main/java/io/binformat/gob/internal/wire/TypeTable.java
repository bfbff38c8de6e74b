package io.binformat.gob.internal.wire;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The types that one incoming stream has defined. */
public final class TypeTable {
  private static final int FIRST_ID = 64;

  /** Charged for each step over the types, so that the memory budget bounds time as well. */
  private static final int STEP_BYTES = 256;

  private final Map<Integer, Definition> definitions = new HashMap<>();
  private long retainedByteCount;
  private boolean mentionsInterface;

  /** What the stream has to remember, which counts against each of its values. */
  public long retainedByteCount() {
    return retainedByteCount;
  }

  public void retain(long byteCount) {
    retainedByteCount += byteCount;
  }

  /** Whether a value may hold an interface, and so may span messages. */
  boolean mayHoldInterface(GobType type) {
    return mentionsInterface || type == GobType.INTERFACE;
  }

  /** Reads a definition, whose negated id started at {@code from}. */
  GobType define(GobInput in, long id, int from) {
    if (id < FIRST_ID || id > Integer.MAX_VALUE || definitions.containsKey((int) id)) {
      throw Failure.malformed(
          "Expected the definition of a new type but found one of type "
              + id
              + ", which is taken or reserved");
    }
    long spent = in.spentByteCount();
    Definition definition = Definition.read(in, (int) id, from);
    retain(in.spentByteCount() - spent);
    definitions.put((int) id, definition);
    for (int i = 0; i < definition.type.partCount(); i++) {
      mentionsInterface |= definition.partIds[i] == GobType.INTERFACE.id;
    }
    return definition.type;
  }

  /** The type of a value, with all its parts, which must be defined by now. */
  GobType link(long id, Budget budget) {
    if (id > 0 && id <= GobType.PREDEFINED.size()) {
      return GobType.PREDEFINED.get((int) id - 1);
    }
    Definition definition = id == (int) id ? definitions.get((int) id) : null;
    if (definition == null) {
      throw Failure.malformed(
          "Expected a type that the stream has defined but found type "
              + id
              + "; read a stream from its start, with one decoder");
    }
    if (!definition.linked) {
      link(definition, new Budget(budget.limits()));
    }
    return definition.type;
  }

  /** Types nest on their own account, however deep the value is that brings them. */
  private void link(Definition definition, Budget depth) {
    definition.linked = true;
    depth.enter();
    for (int i = 0; i < definition.type.partCount(); i++) {
      Definition part = definitions.get(definition.partIds[i]);
      if (part != null && !part.linked) {
        link(part, depth);
      }
      definition.type.setPart(i, link(definition.partIds[i], depth));
    }
    depth.leave();
  }

  /** The bytes that define a type and all its parts: equal in two streams only for equal types. */
  public String fingerprint(GobType type, Budget budget) {
    if (type.isPredefined()) {
      return type.name;
    }
    StringBuilder bytes = new StringBuilder(STEP_BYTES);
    List<GobType> found = new ArrayList<>(List.of(type));
    Set<GobType> seen = new HashSet<>(found);
    for (int next = 0; next < found.size(); next++) {
      GobType whole = found.get(next);
      String definition = requireNonNull(definitions.get(whole.id)).bytes;
      budget.charge(STEP_BYTES + 4L * definition.length());
      bytes.append(definition);
      for (int i = 0; i < whole.partCount(); i++) {
        if (!whole.part(i).isPredefined() && seen.add(whole.part(i))) {
          found.add(whole.part(i));
        }
      }
    }
    return bytes.toString();
  }
}
