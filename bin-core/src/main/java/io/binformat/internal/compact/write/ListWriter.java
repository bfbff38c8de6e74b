package io.binformat.internal.compact.write;

import io.binformat.internal.codec.Sequences;
import io.binformat.internal.codec.UsualLists;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.SequenceModel;
import java.util.Collection;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a collection, or an array of objects. */
final class ListWriter extends ValueWriter {
  private final SequenceModel model;
  private final ValueWriter element;
  private final @Nullable CanonicalOrder order;
  private final Consumer<Object> check;
  private final int fixedLength;

  ListWriter(SequenceModel model, ValueWriter element, @Nullable CanonicalOrder order) {
    this.model = model;
    this.element = element;
    this.order = order;
    this.check = model.check();
    this.fixedLength = model.fixedLength();
  }

  @Override
  public void write(CompactOutput out, Object value) {
    check.accept(value);
    out.enter();
    if (UsualLists.includes(value)) {
      int count = UsualLists.size(value);
      begin(out, count);
      for (int i = 0; i < count; i++) {
        writeElement(out, UsualLists.get(value, i), i);
      }
    } else {
      writeCollection(out, Sequences.elements(value));
    }
    out.leave();
  }

  private void writeCollection(CompactOutput out, Collection<?> collection) {
    Collection<?> elements =
        order != null && collection instanceof Set<?>
            ? order.ofElements(collection, model.element())
            : collection;
    int count = elements.size();
    begin(out, count);
    int index = 0;
    for (Object each : elements) {
      writeElement(out, each, index++);
    }
    Sequences.checkCount(count, index);
  }

  private void begin(CompactOutput out, int count) {
    Sequences.checkLength(fixedLength, count);
    out.beginList(count);
  }

  private void writeElement(CompactOutput out, @Nullable Object value, int index) {
    try {
      // Not writeNullable: the JIT learns the class of the writer for each place of this call.
      if (value == null) {
        out.writeNull();
      } else {
        element.write(out, value);
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(index);
    }
  }
}
