package io.binformat.internal.dump;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.io.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one compact message as the JSON value that it means. It needs no schema.
 *
 * <p>A list's count is not checked ahead, so a cut message is read up to the cut.
 */
final class CompactWalker {
  private static final int CONTAINER_BYTES = 48;
  private static final int ELEMENT_BYTES = 8;

  private final CompactInput in;
  private final Trail trail;
  private final CompactScalars scalars;

  CompactWalker(CompactInput in, Trail trail) {
    this.in = in;
    this.trail = trail;
    this.scalars = new CompactScalars(in, trail);
    trail.follow(in::buffer, in::position);
  }

  @Nullable Object message() {
    boolean continues = in.peek() == Heads.CONTINUATION;
    in.beginMessage();
    trail.mark("form", () -> continues ? "compact, with the shapes so far" : "compact");
    Object value = value();
    in.endMessage();
    return value;
  }

  private @Nullable Object value() {
    int head = in.readByte();
    in.charge(ELEMENT_BYTES);
    if (!isContainer(head)) {
      return scalars.read(head);
    }
    in.enter();
    in.charge(CONTAINER_BYTES);
    Object container;
    if (Heads.isRecord(head)) {
      container = record(head);
    } else if (Heads.isList(head)) {
      container = list(head);
    } else {
      container = head == Heads.MAP ? map() : scalars.readPacked(head);
    }
    in.leave();
    return container;
  }

  private static boolean isContainer(int head) {
    return Heads.isRecord(head) || Heads.isList(head) || Heads.isPacked(head) || head == Heads.MAP;
  }

  private Entries record(int head) {
    int afterHead = in.position();
    int number = in.beginRecord(head);
    Shape shape = in.shape(number);
    in.charge(shape.charCount());
    if (head == Heads.NEW_RECORD) {
      markDefinition(afterHead, number);
    } else {
      trail.mark("type", () -> "record of shape " + number);
    }
    Entries entries = Entries.ofJson();
    for (int i = 0; i < shape.size(); i++) {
      String name = shape.name(i).text();
      trail.pushField(name);
      try {
        if (in.takeAbsent()) {
          trail.mark("absent", () -> "");
        } else {
          in.charge(ELEMENT_BYTES);
          entries.add(name, value());
        }
      } catch (Failure e) {
        throw e.inProperty(name);
      }
      trail.pop();
    }
    return entries;
  }

  /** Goes over a shape again, to find where each of its names ends. */
  private void markDefinition(int afterHead, int number) {
    trail.markUpTo(afterHead, "type", () -> "record of the new shape " + number);
    CompactInput names = new CompactInput(in.buffer(), afterHead, in.position(), in.limits(), null);
    int byteCount = names.readByteCount();
    trail.markUpTo(names.position(), "length", () -> byteCount + " bytes of names");
    while (names.position() < in.position()) {
      Name name = names.readName(names.readByte());
      trail.pushField(name.text());
      trail.markUpTo(names.position(), "name", () -> CompactScalars.show(name));
      trail.pop();
    }
  }

  private List<@Nullable Object> list(int head) {
    int count = head == Heads.LIST ? in.readSize("a count") : in.beginList(head);
    boolean isOpen = count == CompactInput.OPEN;
    if (isOpen) {
      trail.mark("type", () -> "list of unknown length");
    } else {
      trail.markCount("count", count, "element", "elements");
    }
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; isOpen ? !takeEnd() : i < count; i++) {
      trail.pushElement(i);
      try {
        elements.add(value());
      } catch (Failure e) {
        throw e.inElement(i);
      }
      trail.pop();
    }
    return elements;
  }

  private Entries map() {
    trail.mark("type", () -> "map");
    Entries entries = Entries.ofJson();
    for (int i = 0; !takeEnd(); i++) {
      Object key = null;
      try {
        trail.pushKey(i);
        key = isContainer(in.peek()) ? value() : scalars.readKey(in.readByte());
        trail.pop();
        trail.pushValue(key, i);
        entries.add(key, value());
        trail.pop();
      } catch (Failure e) {
        throw e.inEntry(key, i);
      }
    }
    return entries;
  }

  private boolean takeEnd() {
    boolean ends = in.takeEnd();
    trail.mark("end", () -> "");
    return ends;
  }
}
