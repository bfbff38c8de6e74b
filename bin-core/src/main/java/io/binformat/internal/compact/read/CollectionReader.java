package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.codec.Sequences;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.internal.model.SequenceModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a list, a set or any other collection. */
final class CollectionReader extends ValueReader {
  private final SequenceModel model;
  private final ValueReader element;
  private final boolean isArrayList;
  private final int fixedLength;
  private final boolean isPlainList;

  CollectionReader(SequenceModel model, ValueReader element) {
    super(model.type(), "a list");
    this.model = model;
    this.element = element;
    this.isArrayList = target.raw().isAssignableFrom(ArrayList.class);
    this.fixedLength = model.fixedLength();
    this.isPlainList = isArrayList && fixedLength == 0;
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    if (isPlainList && Heads.isList(head)) {
      return Elements.toList(in, head, element);
    }
    if (!Elements.begins(head)) {
      return readUnusual(in, head);
    }
    if (!isArrayList) {
      return readOther(in, head);
    }
    List<@Nullable Object> list = Elements.toList(in, head, element);
    Sequences.checkLength(fixedLength, list.size());
    return list;
  }

  private Object readOther(CompactInput in, int head) {
    Filling filling = new Filling(in, model, element.target.raw());
    Elements.forEach(in, head, element, Footprint.of(model), filling);
    return filling.finish();
  }

  /** A collection on its way to being filled, within the bound on comparing its elements. */
  static final class Filling implements Elements.Sink {
    private final SequenceModel model;
    private final Collection<@Nullable Object> collection;
    private final @Nullable CollisionGuard guard;

    /** A list gets all its elements at once, since a copy-on-write one would copy for each. */
    private final Collection<@Nullable Object> waiting;

    Filling(Budget budget, SequenceModel model, Class<?> elementClass) {
      this.model = model;
      this.collection = requireNonNull(model.factory()).apply(0);
      this.guard = CollisionGuard.ofGrowing(collection, elementClass, budget);
      this.waiting = collection instanceof List<?> ? new ArrayList<>() : collection;
    }

    @Override
    public void add(@Nullable Object element, int byteCount) {
      if (guard != null) {
        guard.admit(element, byteCount);
      }
      if (!waiting.add(element)) {
        throw Sequences.repeatedElement(model.type());
      }
    }

    Object finish() {
      if (collection instanceof List<?>) {
        collection.addAll(waiting);
      }
      Sequences.checkLength(model.fixedLength(), collection.size());
      return collection;
    }
  }
}
