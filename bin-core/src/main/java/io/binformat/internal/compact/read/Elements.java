package io.binformat.internal.compact.read;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.PackedList;
import io.binformat.internal.io.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the elements of a list, in whichever way it is spelled. */
final class Elements {
  /** Takes the elements one by one. */
  interface Sink {
    /** Takes an element that had so many bytes on the wire. */
    void add(@Nullable Object element, int byteCount);
  }

  private Elements() {}

  /** Whether the head is a list's. Bytes are a list of integers too. */
  static boolean begins(int head) {
    return Heads.isList(head) || Heads.isPacked(head) || head == Heads.BYTES;
  }

  /** Reads them into a list, with no growing where the count is known. */
  static List<@Nullable Object> toList(CompactInput in, int head, ValueReader element) {
    if (head == Heads.OPEN_LIST || !Heads.isList(head)) {
      return gather(in, head, element);
    }
    in.enter();
    int count = in.beginList(head);
    in.charge(Footprint.LIST.byteCount(count));
    ArrayList<@Nullable Object> list = new ArrayList<>(count);
    try {
      for (int i = 0; i < count; i++) {
        // Not read(in): the JIT learns the class of the reader for each place of this call.
        list.add(element.readAfter(in, in.readByte()));
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(list.size());
    }
    in.leave();
    return list;
  }

  private static List<@Nullable Object> gather(CompactInput in, int head, ValueReader element) {
    ArrayList<@Nullable Object> list = new ArrayList<>();
    forEach(
        in,
        head,
        element,
        Footprint.GROWING_LIST,
        new Sink() {
          @Override
          public void add(@Nullable Object each, int byteCount) {
            list.add(each);
          }
        });
    return list;
  }

  /** Reads them into a container that grows, and returns how many there were. */
  static int forEach(
      CompactInput in, int head, ValueReader element, Footprint footprint, Sink sink) {
    in.enter();
    in.charge(footprint.emptyBytes());
    PackedList packed = Heads.isList(head) ? null : new PackedList(in, head);
    int count = packed != null ? packed.count() : in.beginList(head);
    int index = 0;
    try {
      for (; count == CompactInput.OPEN ? !in.takeEnd() : index < count; index++) {
        in.charge(footprint.elementBytes());
        int start = in.position();
        Object value = packed != null ? readPacked(in, packed, element) : element.read(in);
        sink.add(value, in.position() - start);
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inElement(index);
    }
    in.leave();
    return index;
  }

  private static @Nullable Object readPacked(
      CompactInput in, PackedList packed, ValueReader element) {
    try {
      return element.read(packed.nextAsValue());
    } catch (Failure e) {
      throw e.insteadAt(in.offset());
    }
  }
}
