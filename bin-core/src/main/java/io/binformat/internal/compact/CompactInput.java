package io.binformat.internal.compact;

import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.InputBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads compact messages. The caller takes a head with {@link #readByte}, tests it with {@link
 * Heads}, and passes it to the method for its kind; it counts depth with {@link #enter} and {@link
 * #leave}. See also {@link BigNumbers}, {@link Moments}, {@link PackedList}, {@link Texts} and
 * {@link Skipper}.
 */
public final class CompactInput extends StringInput {
  /** What {@link #beginList} gives for a list that runs until {@link #takeEnd}. */
  public static final int OPEN = -1;

  /** A place to go back to. */
  public record Mark(int position, int shapeCount, int stringCount, long promised) {}

  private final ReadShapes shapes;
  private final @Nullable InputBuffer source;
  private boolean hasBegun;
  private boolean checksCounts = true;

  /**
   * Borrows the array, and never changes it. The caller checks the size of the message.
   *
   * @param stream null for a message that stands alone
   */
  public CompactInput(byte[] bytes, int from, int to, Limits limits, @Nullable ReadShapes stream) {
    super(bytes, from, to, limits);
    this.shapes = stream != null ? stream : new ReadShapes();
    this.source = null;
  }

  /** Reads on from where a stream stands. Afterwards, advance that by the {@link #offset}. */
  public CompactInput(InputBuffer source, ReadShapes stream) {
    super(source.buffer(), source.position(), source.position(), source.limits());
    this.shapes = stream;
    this.source = source;
  }

  @Override
  protected boolean fill(long index) {
    return source != null && fillFrom(source, index);
  }

  /** Reads the first byte of a message. */
  public void beginMessage() {
    int first = readByte();
    if (!Heads.beginsMessage(first)) {
      throw Failure.malformed(
              String.format("Expected a compact message (61) but found the byte %02x", first))
          .at(offset() - 1L);
    }
    hasBegun = true;
    shapes.begin(first);
    stringCount = 0;
  }

  /** Says that the whole value was read, after which a stream may continue. */
  public void endMessage() {
    shapes.end();
  }

  /** Whether a message has begun, and so has left its mark on its stream. */
  public boolean hasBegun() {
    return hasBegun;
  }

  /** Steps back over the head that was just read, for code that reads its own. */
  public void unreadHead() {
    position--;
  }

  /** Steps back over a value that holds no shape and no remembered string. */
  public void backTo(int earlierPosition) {
    position = earlierPosition;
  }

  public Mark mark() {
    return new Mark(position, shapes.count(), stringCount, promised);
  }

  /** Goes back, to read the same bytes again. What was charged stays charged. */
  public void reset(Mark mark) {
    position = mark.position;
    shapes.truncate(mark.shapeCount);
    stringCount = mark.stringCount;
    promised = mark.promised;
  }

  /** Advances over the mark of an absent field, if that comes next. */
  public boolean takeAbsent() {
    return takeHead(Heads.ABSENT);
  }

  /** Advances over the end of a map or an open list, if that comes next. */
  public boolean takeEnd() {
    return takeHead(Heads.END);
  }

  private boolean takeHead(int head) {
    if (peek() != head) {
      return false;
    }
    position++;
    return true;
  }

  /**
   * Takes a head that {@link Heads#isList}, and returns the count, which is safe to allocate for,
   * or {@link #OPEN}.
   */
  public int beginList(int head) {
    if (head >> 4 == Heads.SHORT_LIST >> 4) {
      return head & 15;
    }
    if (head == Heads.OPEN_LIST) {
      return OPEN;
    }
    int count = readSize("a count");
    if (checksCounts) {
      admitCount(count, false);
    }
    return count;
  }

  /**
   * Lets a list be read up to where the message is cut. Its count is then unsafe to allocate for.
   */
  public void skipCountChecks() {
    checksCounts = false;
  }

  /** Takes a head that {@link Heads#isRecord}, and returns the number of its {@link #shape}. */
  public int beginRecord(int head) {
    if (head >> 4 == Heads.SHORT_RECORD >> 4) {
      return head & 15;
    }
    return head == Heads.RECORD ? readSize("a shape's number") : shapes.add(readShape());
  }

  /**
   * After {@link Heads#NEW_RECORD}: takes the shape without parsing it, if it is this one. Returns
   * its number, or -1.
   */
  public int tryBeginRecord(Shape expected) {
    return takeRestOf(expected) ? shapes.add(expected) : -1;
  }

  /** Fails if the message has not defined it. */
  public Shape shape(int number) {
    return shapes.get(number);
  }

  /** What a reader has worked out about a shape, which lasts as long as its number does. */
  public @Nullable Object noteOn(int number) {
    return shapes.note(number);
  }

  public void setNoteOn(int number, Object note) {
    shapes.setNote(number, note);
  }

  private Shape readShape() {
    int from = position - 1;
    int byteCount = readByteCount();
    int end = position + byteCount;
    charge((long) ReadShapes.NAME_MEMORY_BYTES + byteCount);
    List<Name> names = new ArrayList<>();
    Set<String> texts = new HashSet<>();
    while (position < end) {
      charge(ReadShapes.NAME_MEMORY_BYTES);
      shapes.requireRoomFor(names.size() + 1);
      Name name = readSpelledName(readByte());
      if (position > end) {
        throw Failure.malformed("Expected a name to end within its shape but it runs past it");
      }
      if (!texts.add(name.text())) {
        throw Failure.malformed(
            "Expected distinct names in a shape but found "
                + Failure.quote(name.text())
                + " twice");
      }
      names.add(name);
    }
    return new Shape(names, Arrays.copyOfRange(buffer, from, end));
  }

  /** Starts over on the first bytes of the same array, which now hold another value. */
  void refill(int byteCount) {
    position = 0;
    limit = byteCount;
  }
}
