package io.binformat.jackson.internal.write;

import io.binformat.internal.codec.UsualLists;
import io.binformat.jackson.internal.generated.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a collection, or an array of objects. */
public final class ListWriter extends ValueWriter {
  private final Slot elements;
  private final boolean isIndexed;

  /** Takes whether Jackson goes by index, and not by an iterator. */
  public ListWriter(Slot elements, boolean isIndexed) {
    this.elements = elements;
    this.isIndexed = isIndexed;
  }

  @Override
  public void write(WriteCall call, WriteLevel outer, Object list) throws Exception {
    WriteLevel level = call.inside(outer);
    if (UsualLists.includes(list)) {
      int count = UsualLists.size(list);
      level.beginList(call.out, count, list);
      try {
        for (int i = 0; i < count; i++) {
          writeElement(call, level, i, UsualLists.get(list, i));
        }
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
    level.index = index;
    if (element == null) {
      elements.writeNull(call, level);
    } else {
      elements.choose(call, element).writer().write(call, level, element);
    }
  }

  @Override
  public void explain(WriteCall call, Report report, String place) {
    if (report.visits(this)) {
      elements.explain(call, report, Report.inside(place));
    }
  }
}
