package io.binformat.jackson.internal.tokens;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.PackedList;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Texts;
import io.binformat.internal.io.Failure;
import io.binformat.internal.wire.Kinds;
import java.math.BigDecimal;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Reads compact values as the tokens of the JSON that they mean. It cannot know what its caller
 * builds, so it charges each token as if for a tree of maps and lists.
 */
public final class TokenReader {
  private static final int TOKEN_MEMORY_BYTES = 16;
  private static final int CONTAINER_MEMORY_BYTES = 48;

  private enum Container {
    ROOT,
    MAP,
    RECORD,
    LIST,
    OPEN_LIST,
    PACKED
  }

  /** One level of nesting, reused for each container at that level. */
  private static final class Level {
    final @Nullable Level outer;
    @Nullable Level inner;
    Container container = Container.ROOT;

    /** The elements or fields that are still to come, where that is known. */
    int left;

    @Nullable Shape shape;
    @Nullable PackedList packed;
    int head;

    Level(@Nullable Level outer) {
      this.outer = outer;
    }
  }

  private final MessageSource source;
  private final JsonNumber number = new JsonNumber();
  private final ReadTags tags = new ReadTags();
  private CompactInput in = new CompactInput(new byte[0], 0, 0, Limits.defaults(), null);
  private long bytesBefore;
  private Level level = new Level(null);
  private boolean isAfterName;
  private @Nullable String text;
  private byte @Nullable [] binary;
  private int kind;
  private @Nullable BinException failure;

  public TokenReader(MessageSource source) {
    this.source = source;
  }

  /** Advances. After a failure it only fails again, so that no caller can swallow one. */
  public Token next() {
    if (failure != null) {
      throw failure;
    }
    try {
      if (isAfterName) {
        isAfterName = false;
        return value(in.readByte());
      }
      // The usual two go first: the processor predicts a test far better than a switch's jump.
      if (level.container == Container.MAP) {
        return key(in.readByte());
      }
      return level.container == Container.LIST ? nextInList(level) : nextIn(level);
    } catch (Failure e) {
      failure = e.at(in.offset()).toException();
      throw failure;
    }
  }

  private Token nextIn(Level current) {
    return switch (current.container) {
      case MAP -> key(in.readByte());
      case RECORD -> field(current, requireNonNull(current.shape));
      case LIST -> nextInList(current);
      case OPEN_LIST -> in.takeEnd() ? close(Token.END_ARRAY) : value(in.readByte());
      case PACKED -> current.left-- > 0 ? element(current) : close(Token.END_ARRAY);
      case ROOT -> root();
    };
  }

  private Token nextInList(Level list) {
    return list.left-- > 0 ? value(in.readByte()) : close(Token.END_ARRAY);
  }

  private Token root() {
    CompactInput next = source.next();
    if (next == null) {
      return Token.END;
    }
    bytesBefore += in.offset();
    in = next;
    tags.forget();
    Token first = value(in.readByte());
    if (level.container == Container.ROOT) {
      source.end(in);
    }
    return first;
  }

  private Token key(int head) {
    if (head == Heads.END) {
      return close(Token.END_OBJECT);
    }
    text = Heads.isString(head) ? readNoted(head) : keyText(head);
    return name();
  }

  private String keyText(int head) {
    if (head == Heads.MAP || Heads.isRecord(head) || Heads.isList(head) || Heads.isPacked(head)) {
      throw Failure.malformed(
          "Expected a key that has a meaning in JSON but found " + Heads.describe(head));
    }
    return Texts.read(in, head);
  }

  private Token field(Level record, Shape shape) {
    while (record.left > 0) {
      Name name = shape.name(shape.size() - record.left--);
      if (!in.takeAbsent()) {
        in.charge(name.text().length());
        text = note(name);
        return name();
      }
    }
    return close(Token.END_OBJECT);
  }

  private Token name() {
    in.charge(TOKEN_MEMORY_BYTES);
    isAfterName = true;
    return Token.NAME;
  }

  private String readNoted(int head) {
    Object string = in.readStringOrName(head);
    return string instanceof String plain ? plain : note((Name) string);
  }

  private String note(Name name) {
    if (name.tag() != null) {
      tags.add(name.text(), name.tag(), in);
    }
    return name.text();
  }

  private Token value(int head) {
    in.charge(TOKEN_MEMORY_BYTES);
    if (in.isLong(head)) {
      return number.setInteger(in.readLong(head));
    }
    if (Heads.isString(head)) {
      return string(Heads.isShortString(head) ? in.readShortString(head) : readNoted(head));
    }
    if (head == Heads.MAP) {
      open(Container.MAP, 0);
      return Token.START_OBJECT;
    }
    if (Heads.isList(head)) {
      int count = in.beginList(head);
      open(count == CompactInput.OPEN ? Container.OPEN_LIST : Container.LIST, count);
      return Token.START_ARRAY;
    }
    return switch (head) {
      case Heads.NULL -> Token.NULL;
      case Heads.FALSE -> Token.FALSE;
      case Heads.TRUE -> Token.TRUE;
      case Heads.FLOAT64, Heads.THOUSANDTHS -> floating(in.readFloat64(head), false);
      default -> rarerValue(head);
    };
  }

  private Token rarerValue(int head) {
    if (Heads.isRecord(head)) {
      Shape shape = in.shape(in.beginRecord(head));
      open(Container.RECORD, shape.size()).shape = shape;
      return Token.START_OBJECT;
    }
    if (Heads.isPacked(head)) {
      PackedList packed = new PackedList(in, head);
      open(Container.PACKED, packed.count()).packed = packed;
      level.head = head;
      return Token.START_ARRAY;
    }
    if (Heads.isInteger(head)) {
      return number.setDecimal(new BigDecimal(BigNumbers.readInteger(in, head)));
    }
    return switch (head) {
      case Heads.FLOAT32 -> floating(in.readFloat32(), true);
      case Heads.DECIMAL -> number.setDecimal(BigNumbers.readDecimal(in));
      case Heads.BYTES -> binary(Kinds.BYTES);
      case Heads.REGISTERED -> binary(in.readKind());
      default -> {
        if (!Heads.isValue(head)) {
          throw in.unexpected(head, "a value");
        }
        yield string(Texts.read(in, head));
      }
    };
  }

  private Token element(Level list) {
    in.charge(TOKEN_MEMORY_BYTES);
    PackedList packed = requireNonNull(list.packed);
    return switch (list.head) {
      case Heads.INTEGERS -> number.setInteger(packed.nextInteger());
      case Heads.FLOATS32 -> floating(packed.nextFloat32(), true);
      default -> floating(packed.nextFloat64(), false);
    };
  }

  private Token floating(double value, boolean isFloat32) {
    return Double.isFinite(value)
        ? number.setFloat(value, isFloat32)
        : string(Double.toString(value));
  }

  private Token string(String value) {
    text = value;
    binary = null;
    return Token.STRING;
  }

  private Token binary(int ofKind) {
    byte[] bytes = in.readBinary();
    // For the text, which is made only if it is asked for.
    in.charge(4L * bytes.length / 3);
    text = null;
    binary = bytes;
    kind = ofKind;
    return Token.STRING;
  }

  private Level open(Container container, int count) {
    in.enter();
    in.charge(CONTAINER_MEMORY_BYTES);
    Level inner = level.inner;
    if (inner == null) {
      inner = new Level(level);
      level.inner = inner;
    }
    inner.container = container;
    inner.left = count;
    level = inner;
    return inner;
  }

  private Token close(Token end) {
    in.leave();
    level = requireNonNull(level.outer);
    if (level.container == Container.ROOT) {
      source.end(in);
    }
    return end;
  }

  /** The current name or string. */
  public String text() {
    if (text == null) {
      text = Base64.getEncoder().encodeToString(binary);
    }
    return text;
  }

  /** The bytes whose padded base64 the current string is, if it came as bytes. */
  public byte @Nullable [] binary() {
    return binary;
  }

  /** The kind of the bytes that this very string stands for, if it is the current one. */
  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  public @Nullable Integer kindOf(@Nullable String string) {
    return binary != null && string == text ? kind : null;
  }

  public JsonNumber number() {
    return number;
  }

  public ReadTags tags() {
    return tags;
  }

  /** How many bytes have been read, of all messages. */
  public long offset() {
    return bytesBefore + in.offset();
  }

  public @Nullable BinException failure() {
    return failure;
  }

  /** Reads what is left, which has to be valid even if nobody wants it. */
  public void drain() {
    Token token;
    do {
      token = next();
    } while (token != Token.END);
  }
}
