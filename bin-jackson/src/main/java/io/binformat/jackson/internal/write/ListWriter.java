package io.binformat.jackson.internal.write;

import io.binformat.internal.codec.Flow;
import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.UsualLists;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a collection, or an array of objects. */
public final class ListWriter extends ValueWriter {
  /** Generating a loop costs as much as writing some thousands of elements. */
  private static final int ELEMENTS_BEFORE_GENERATING = 5_000;

  /**
   * Writes the elements of a usual list. A generated subclass has the same code: in a copy of its
   * own, the JIT learns the class of this list's writer, and inlines that.
   */
  static class Loop {
    private final ListWriter owner;
    private long written;

    Loop(ListWriter owner) {
      this.owner = owner;
    }

    void write(WriteCall call, WriteLevel level, Object list, int count) throws Exception {
      for (int i = 0; i < count; i++) {
        owner.writeElement(call, level, i, UsualLists.get(list, i));
      }
      written += count;
      if (written > ELEMENTS_BEFORE_GENERATING && owner.loop == this) {
        owner.loop = owner.generateLoop();
      }
    }
  }

  private final Slot elements;
  private final boolean isIndexed;

  /** Any thread may set it. */
  private Loop loop = new Loop(this);

  /** Takes whether Jackson goes by index, and not by an iterator. */
  public ListWriter(Slot elements, boolean isIndexed) {
    this.elements = elements;
    this.isIndexed = isIndexed;
  }

  @Override
  public void write(WriteCall call, WriteLevel outer, Object list) throws Exception {
    int count = UsualLists.includes(list) ? UsualLists.size(list) : -1;
    if (count == 0 && call.hasRoomInside(outer)) {
      call.out.beginList(0);
      return;
    }
    WriteLevel level = call.inside(outer);
    if (count >= 0) {
      level.beginList(call.out, count, list);
      try {
        loop.write(call, level, list, count);
      } catch (Exception e) {
        throw call.wrap(e, list, null, level.index);
      }
    } else {
      writeOther(call, level, list);
    }
    level.endCounted(call.out);
  }

  private void writeOther(WriteCall call, WriteLevel level, Object list) throws Exception {
    Collection<?> all =
        list instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) list;
    int count = all.size();
    level.beginList(call.out, count, list);
    Iterator<?> iterator = isIndexed ? null : all.iterator();
    int index = 0;
    try {
      for (; iterator == null ? index < count : iterator.hasNext(); index++) {
        writeElement(
            call, level, index, iterator == null ? ((List<?>) all).get(index) : iterator.next());
      }
    } catch (Exception e) {
      throw call.wrap(e, list, null, index);
    }
    if (index != count) {
      level.departFromHead();
    }
  }

  private void writeElement(WriteCall call, WriteLevel level, int index, @Nullable Object element)
      throws Exception {
    ValueWriter writer = begin(elements, call, level, index, element);
    if (element != null) {
      writer.write(call, level, element);
    }
  }

  /** Returns the writer of an element, unless that is so simple that it has been written. */
  static ValueWriter begin(
      Slot elements, WriteCall call, WriteLevel level, int index, @Nullable Object element)
      throws Exception {
    call.betweenValues(level);
    level.index = index;
    if (elements.isPlain(element)) {
      Slot.writePlain(call.out, element);
    } else if (element == null) {
      elements.writeNull(call, level);
    } else {
      return elements.choose(call, element).writer();
    }
    return ValueWriter.NOTHING;
  }

  /**
   * Emits {@code begin(ELEMENTS, call, level, i, element).write(call, level, element)} for each.
   */
  private Loop generateLoop() throws ReflectiveOperationException {
    GeneratedClass generated =
        new GeneratedClass(MethodHandles.lookup(), Loop.class, ListWriter.class, "write");
    Local call = generated.parameter(0);
    Local level = generated.parameter(1);
    Local element = generated.newLocal(Object.class);
    Flow.count(
        generated,
        new Local(int.class, generated.parameter(3).slot()),
        index -> {
          generated.load(generated.parameter(2), index);
          generated.call(UsualLists.class, "get");
          generated.store(element);
          generated.constant(Slot.class, elements);
          generated.load(call, level, index, element);
          generated.call(ListWriter.class, "begin");
          generated.load(call, level, element);
          generated.call(ValueWriter.class, "write");
        });
    Flow.returnValue(generated, void.class);
    return (Loop) generated.instantiate(this);
  }

  @Override
  public void explain(WriteCall call, Report report, String place) {
    if (report.visits(this)) {
      elements.explain(call, report, Report.inside(place));
    }
  }
}
