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
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.jackson.internal.tokens.ReadLevel.Container;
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

  /** As {@link TokenWriter#jacksonByteCount}. */
  public long jacksonByteCount;

  /** Whether generated code is at work further out. */
  public boolean isInGeneratedCode;

  /** What the thread was reading before, or else this; null until Jackson takes part. */
  public @Nullable TokenReader outer;

  private boolean allowsGeneratedCode = true;
  private final MessageSource source;
  private final JsonNumber number = new JsonNumber();
  private final ReadTags tags = new ReadTags();
  private CompactInput in;
  private long bytesBefore;
  private ReadLevel level = new ReadLevel(null);
  private boolean isAtValue;
  private @Nullable Object pending;
  private @Nullable String text;
  private byte @Nullable [] binary;
  private int kind;
  private @Nullable BinException failure;

  public TokenReader(MessageSource source) {
    this(source, new CompactInput(new byte[0], 0, 0, Limits.defaults(), null));
  }

  /** For a message that generated code reads, and of which it will {@link #lend} parts. */
  public TokenReader(CompactInput in) {
    this(MessageSource.ofValue(in), in);
  }

  /** For a parser that is only looked at. */
  public static TokenReader ofNothing() {
    return new TokenReader(MessageSource.ofMessages(new byte[0], 0, 0, Limits.defaults()));
  }

  private TokenReader(MessageSource source, CompactInput in) {
    this.source = source;
    this.in = in;
    level.isJacksons = true;
  }

  /** The current message. */
  public CompactInput in() {
    return in;
  }

  /** Where Jackson's next token comes from. */
  public ReadLevel level() {
    return level;
  }

  /**
   * Has Jackson read the value before which generated code stands.
   *
   * @param string that value, if generated code has read it and it is a {@code String} or a {@link
   *     Name}
   */
  public void lend(ReadLevel at, @Nullable Object string) {
    level = at;
    at.isJacksons = true;
    isAtValue = true;
    pending = string;
  }

  /** Ends what {@link #lend} has begun. False if Jackson has read more or less than one value. */
  @SuppressWarnings("ReferenceEquality")
  public boolean reclaim(ReadLevel at, int index) {
    at.isJacksons = at.outer == null;
    return level == at && !isAtValue && at.index == index;
  }

  /** Has generated code read the rest of the object that Jackson stands in. */
  public void borrow(@Nullable String name) {
    level.name = level.container == Container.MAP ? name : null;
    level.isJacksons = false;
    isAtValue = false;
  }

  /** Ends that object, whose bytes have all been read. */
  public void endBorrowed(ReadLevel object) {
    level = object;
    close(Token.END_OBJECT);
  }

  /** A place in an object to go back to. */
  public record Mark(
      CompactInput.Mark bytes,
      Budget.Balance balance,
      ReadLevel level,
      int index,
      boolean isAtValue) {}

  public Mark mark() {
    return new Mark(in.mark(), in.balance(), level, level.index, isAtValue);
  }

  public void reset(Mark mark) {
    in.reset(mark.bytes);
    in.restore(mark.balance);
    level = mark.level;
    level.index = mark.index;
    level.isJacksons = true;
    isAtValue = mark.isAtValue;
    pending = null;
    failure = null;
  }

  public boolean allowsGeneratedCode() {
    return allowsGeneratedCode;
  }

  /** From here on, Jackson does all the work. */
  public void forbidGeneratedCode() {
    allowsGeneratedCode = false;
  }

  /** Makes a failure of generated code the reader's own. */
  public BinException fail(Failure cause) {
    failure = cause.at(in.offset()).toException();
    return failure;
  }

  /** Advances. After a failure it only fails again, so that no caller can swallow one. */
  public Token next() {
    if (failure != null) {
      throw failure;
    }
    try {
      if (isAtValue) {
        isAtValue = false;
        return pending == null ? value(in.readByte()) : takePending(pending);
      }
      // The usual two go first: the processor predicts a test far better than a switch's jump.
      if (level.container == Container.MAP) {
        return key(in.readByte());
      }
      return level.container == Container.LIST ? nextInList(level) : nextIn(level);
    } catch (Failure e) {
      throw fail(e);
    }
  }

  private Token takePending(Object string) {
    pending = null;
    return string(noted(string));
  }

  private Token nextIn(ReadLevel current) {
    return switch (current.container) {
      case MAP -> key(in.readByte());
      case RECORD -> field(current, requireNonNull(current.shape));
      case LIST -> nextInList(current);
      case OPEN_LIST -> {
        current.index++;
        yield in.takeEnd() ? close(Token.END_ARRAY) : value(in.readByte());
      }
      case PACKED -> ++current.index < current.count ? element(current) : close(Token.END_ARRAY);
      case ROOT -> root();
    };
  }

  private Token nextInList(ReadLevel list) {
    return ++list.index < list.count ? value(in.readByte()) : close(Token.END_ARRAY);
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
    level.index++;
    text = noted(Heads.isString(head) ? in.readStringOrName(head) : keyText(in, head));
    return name();
  }

  /** Reads a key that is no string as the text that it means. */
  public static String keyText(CompactInput in, int head) {
    if (head == Heads.MAP || Heads.isRecord(head) || Heads.isList(head) || Heads.isPacked(head)) {
      throw Failure.malformed(
          "Expected a key that has a meaning in JSON but found " + Heads.describe(head));
    }
    return Texts.read(in, head);
  }

  private Token field(ReadLevel record, Shape shape) {
    while (++record.index < shape.size()) {
      Name name = shape.name(record.index);
      if (!in.takeAbsent()) {
        in.chargeRepeated(name.text().length());
        text = note(name);
        return name();
      }
    }
    return close(Token.END_OBJECT);
  }

  private Token name() {
    in.charge(TOKEN_MEMORY_BYTES);
    isAtValue = true;
    return Token.NAME;
  }

  /** The text of a {@code String} or a {@link Name}, whose tag is then known. */
  public String noted(Object string) {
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
      return string(
          Heads.isShortString(head) ? in.readShortString(head) : noted(in.readStringOrName(head)));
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
      int shapeNumber = in.beginRecord(head);
      Shape shape = in.shape(shapeNumber);
      open(Container.RECORD, shape.size()).shape = shape;
      level.shapeNumber = shapeNumber;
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

  private Token element(ReadLevel list) {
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

  private ReadLevel open(Container container, int count) {
    in.enter();
    in.charge(CONTAINER_MEMORY_BYTES);
    ReadLevel inner = level.inner();
    inner.begin(container, count);
    inner.isJacksons = true;
    level = inner;
    return inner;
  }

  private Token close(Token end) {
    in.leave();
    level.isJacksons = false;
    // A parser that reads past the end of a level must not pass for one that stopped in it.
    level.index = Integer.MIN_VALUE;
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
