package io.binformat.jackson.internal.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Limit;
import io.binformat.internal.io.Literal;
import io.binformat.internal.io.MessageSink;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tokens of one JSON value, which the caller has checked for their order. Jackson does
 * not say in advance which properties it will write, so an object is a map with remembered keys, or
 * in a stream gets a shape at its end.
 */
public final class TokenWriter {
  private static final int MAX_SHORT_LIST = 15;

  /** A tag for the next token, or else for the next that has this very text. */
  private record Pending(int tag, int position, @Nullable String text) {}

  /**
   * How many bytes Jackson has written. The position is taken off where it begins, and added where
   * it stops.
   */
  public long jacksonByteCount;

  private final CompactOutput out;
  private final Limits limits;
  private final boolean canonical;
  private final @Nullable WrittenTags tags;
  private WriteLevel level = new WriteLevel(null);
  private boolean isAfterName;
  private boolean mayReorder;
  private boolean hasObjectIds;
  private boolean allowsGeneratedCode;
  private boolean isBroken;
  private boolean takesRawText;
  private boolean hasRawText;

  private @Nullable MessageSink<?> pieces;
  private @Nullable Pending pending;
  private @Nullable Map<Name, Symbol> symbols;
  private @Nullable BinException failure;

  /**
   * Writes into an open message.
   *
   * @param canonical as the output was opened
   * @param tags null to write none
   */
  public TokenWriter(
      CompactOutput out, Limits limits, boolean canonical, @Nullable WrittenTags tags) {
    this.out = out;
    this.limits = limits;
    this.canonical = canonical;
    this.mayReorder = canonical;
    this.allowsGeneratedCode = !canonical;
    this.tags = tags;
    level.isJacksons = true;
  }

  public CompactOutput out() {
    return out;
  }

  public @Nullable WrittenTags tags() {
    return tags;
  }

  public int maxDepth() {
    return limits.maxDepth();
  }

  public boolean allowsGeneratedCode() {
    return allowsGeneratedCode;
  }

  /** From here on, Jackson does all the work. */
  public void forbidGeneratedCode() {
    allowsGeneratedCode = false;
  }

  /** Says that generated code has stopped within a value, so that the message cannot be whole. */
  public void abandon() {
    isBroken = true;
  }

  public boolean isBroken() {
    return isBroken;
  }

  /** Has a large message go ahead in pieces, from the gaps between the values of its containers. */
  public void sendPiecesTo(MessageSink<?> sink) {
    pieces = sink;
  }

  public boolean sendsPieces() {
    return pieces != null;
  }

  /** Sends what has been written, if it can no longer change. Takes the innermost open level. */
  public void trySendPiece(WriteLevel at) {
    if (pieces != null && !hasRawText && pending == null && at.trySettle(out)) {
      try {
        out.sendPiece(pieces);
      } catch (IOException e) {
        throw fail(Failure.stream(e));
      }
    }
  }

  /** Where Jackson's next token goes. */
  public WriteLevel level() {
    return level;
  }

  /** The level for a container inside another, within the limit on depth. */
  public WriteLevel inside(WriteLevel outer) {
    WriteLevel inner = outer.inner;
    return inner != null ? inner : deepen(outer);
  }

  private WriteLevel deepen(WriteLevel outer) {
    if (outer.depth >= limits.maxDepth()) {
      throw fail(
          Limit.DEPTH.exceeded(
              "The value has a cycle, or is nested " + (outer.depth + 1L) + " deep",
              limits.maxDepth()));
    }
    outer.inner = new WriteLevel(outer);
    return outer.inner;
  }

  /**
   * Has Jackson go on where generated code stands.
   *
   * @param awaitsField whether it is to write the current field of a record, name and all
   */
  public void lend(WriteLevel at, boolean isAtValue, boolean awaitsField) {
    level = at;
    isAfterName = isAtValue && at.isObject();
    at.isJacksons = true;
    at.count = 0;
    at.awaitsField |= awaitsField;
  }

  /** Ends what {@link #lend} has begun. */
  @SuppressWarnings("ReferenceEquality")
  public void reclaim(WriteLevel at) {
    endRawValue();
    if (level != at || isAfterName || isBroken) {
      throw refuse("a value that its serializer leaves unfinished");
    }
    at.isJacksons = false;
    if (at.kind == WriteLevel.Kind.RECORD) {
      at.leaveFieldOut(out);
      at.name = null;
    } else if (at.kind == WriteLevel.Kind.LIST && at.count != 1) {
      at.isIrregular = true;
    }
  }

  /** As {@link #reclaim}, after Jackson has written a map's key. */
  public void reclaimAtValue(WriteLevel at) {
    if (!isAfterName) {
      throw refuse("a key that its serializer leaves out");
    }
    isAfterName = false;
    reclaim(at);
  }

  /** Has generated code write properties into the object that Jackson stands in. */
  public WriteLevel borrow(@Nullable Object currentValue) {
    level.isJacksons = false;
    level.owner = currentValue;
    return level;
  }

  /** Has Jackson go on at the level where it called generated code. */
  public void resume(WriteLevel at) {
    level = at;
    at.isJacksons = true;
  }

  /** Counts the root value, which generated code has written. */
  public void endRoot() {
    while (level.outer != null) {
      level = level.outer;
    }
    level.count = 1;
  }

  /** Whether Jackson stands in an object, and not between a name and its value. */
  public boolean isBeforeName() {
    return level.isObject() && !isAfterName;
  }

  /** Begins an object for a Java value, if the caller names one. */
  public void startObject(@Nullable Object forValue) {
    WriteLevel object = open();
    object.beginObject(out, forValue, !canonical && !(forValue instanceof Map<?, ?>));
    object.isGenerated = false;
    object.tags = tags == null || forValue == null ? null : tags.ofProperties(forValue.getClass());
    object.sorting = canonical && forValue instanceof Map<?, ?> ? Sorting.ofMap() : null;
  }

  public void startArray(@Nullable Object forValue) {
    WriteLevel list = open();
    list.begin(out, WriteLevel.Kind.OPEN_LIST, forValue);
    list.isGenerated = false;
    out.writeByte(Heads.OPEN_LIST);
    list.sorting = canonical && forValue instanceof Set<?> set ? Sorting.ofSet(set.size()) : null;
  }

  private WriteLevel open() {
    beginValue();
    level = inside(level);
    level.isJacksons = true;
    level.count = 0;
    return level;
  }

  /** Whether a container may begin here. */
  public boolean hasRoomToNest() {
    return level.depth < limits.maxDepth();
  }

  public void endObject() {
    endRawValue();
    if (isAfterName) {
      throw refuse("a name without a value");
    }
    close().endObject(out);
  }

  public void endArray() {
    WriteLevel list = close();
    if (list.count <= MAX_SHORT_LIST && !list.isSent()) {
      out.buffer()[list.headAt] = (byte) (Heads.SHORT_LIST | list.count);
    } else {
      out.writeByte(Heads.END);
    }
  }

  private WriteLevel close() {
    WriteLevel closed = level;
    if (closed.isGenerated) {
      throw refuse("the end of a container that another serializer has begun");
    }
    closed.isJacksons = false;
    if (closed.sorting != null && mayReorder) {
      closed.sorting.sort(out.buffer(), out.position());
    }
    level = requireNonNull(closed.outer);
    return closed;
  }

  /** From here on the order matters: a reference must not move ahead of what it refers to. */
  public void noteObjectId() {
    hasObjectIds = true;
    mayReorder = false;
  }

  public boolean hasObjectIds() {
    return hasObjectIds;
  }

  public void name(String name) {
    isAfterName = true;
    if (level.sorting != null) {
      level.sorting.key(out.position());
    }
    Integer tag = level.tags != null ? level.tags.get(name) : null;
    if (pending != null && tag == null) {
      tag = takeTag(pending, name);
    }
    if (!level.needsName(out, name, tag)) {
      out.inField(name.hashCode());
    } else if (tag == null) {
      out.writeKey(name);
    } else {
      writeTagged(name, tag);
      out.inField(name.hashCode());
    }
  }

  public void string(String text) {
    Integer tag = pending == null ? null : takeTag(pending, text);
    CompactOutput value = beginValue();
    if (tag == null) {
      value.writeString(text);
    } else {
      writeTagged(text, tag);
    }
  }

  /** Gives a tag to the next token, if that is a name or a string. */
  public void tagNext(int tag) {
    pending = new Pending(tag, out.position(), null);
  }

  /** Gives the tag of a value's class to its type id, until {@link #dropTag}. */
  public void tagTypeId(@Nullable Object value, @Nullable Object id) {
    Integer tag = tags == null || value == null ? null : WrittenTags.ofSubtype(value.getClass());
    if (tag != null && id instanceof String text) {
      pending = new Pending(tag, -1, text);
    }
  }

  public void dropTag() {
    pending = null;
  }

  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  private @Nullable Integer takeTag(Pending next, String text) {
    if (next.position == out.position()) {
      pending = null;
      return next.tag;
    }
    return next.text == text ? next.tag : null;
  }

  private void writeTagged(String text, int tag) {
    if (canonical) {
      // Sorting could move a reference ahead of the string that it recalls.
      out.writeByte(Heads.TAGGED);
      out.writeBytes(Literal.varInt(tag).bytes());
      out.writeLiteral(text);
      return;
    }
    if (symbols == null) {
      symbols = new HashMap<>();
    }
    out.writeSymbol(symbols.computeIfAbsent(new Name(text, tag), Symbol::new));
  }

  /** Counts a value, of which the caller then writes exactly one. */
  public CompactOutput beginValue() {
    if (out.hasPiece()) {
      trySendPiece(level);
    }
    isAfterName = false;
    level.count++;
    if (level.sorting != null) {
      level.sorting.value(out.position());
    }
    return out;
  }

  public void integer(BigInteger value) {
    BigNumbers.writeInteger(beginValue(), value);
  }

  public void decimal(BigDecimal value) {
    BigNumbers.writeDecimal(beginValue(), value);
  }

  /** Writes what a codec made. */
  public void marshalled(int kind, byte[] bytes) {
    if (kind == Kinds.BYTES) {
      beginValue().writeBinary(bytes, 0, bytes.length);
    } else {
      beginValue().writeRegistered(kind, bytes, 0, bytes.length);
    }
  }

  /** Writes the value that a piece of JSON text holds. */
  public void rawValue(String json) {
    if (takesRawText && !RawText.mayBeValue(json)) {
      writeRaw(RawText.AS_VALUE, json);
    } else {
      scan(json);
    }
  }

  /** Allows {@link #raw}, for a caller that ends the message with {@link #resolveRawText}. */
  public void takeRawText() {
    takesRawText = true;
  }

  /** Writes a piece of JSON text that need not be a value. */
  public void raw(String fragment) {
    if (!takesRawText) {
      throw refuse("a raw fragment of JSON text");
    }
    if (isAfterName) {
      writeRaw(RawText.AFTER_NAME, fragment);
      name("");
      return;
    }
    if (level.isObject()) {
      name("");
    }

    writeRaw(RawText.BETWEEN, fragment);
  }

  /** Raw text behind a name may have held the value. */
  private void endRawValue() {
    if (isAfterName && hasRawText && "".equals(level.name)) {
      writeRaw(RawText.BETWEEN, "");
    }
  }

  private void writeRaw(int kind, String fragment) {
    if (!out.canTakeBack()) {
      throw refuse("a raw fragment of JSON text in a body whose start has been sent");
    }
    hasRawText = true;
    mayReorder = false;
    marshalled(kind, fragment.getBytes(UTF_8));
  }

  /** Writes the message anew if it has raw text, and returns whether it had. Tags are then lost. */
  public boolean resolveRawText() {
    if (!hasRawText) {
      return false;
    }
    String json = RawText.print(out.takeBack(), Math.max(level.count, 1));
    level.count = 0;
    takesRawText = false;
    scan(json);
    return true;
  }

  private void scan(String json) {
    try {
      new JsonScanner(json, this, limits).scan();
    } catch (Failure e) {
      throw e.toException() instanceof BinException.Malformed
          ? refuse("raw text that is not one JSON value (" + e.getMessage() + ")")
          : fail(e);
    }
  }

  /** The failure for what only JSON text can hold. */
  public BinException refuse(String what) {
    return fail(Failure.unmappable("The compact form cannot hold " + what));
  }

  private BinException fail(Failure cause) {
    failure = cause.toException();
    return failure;
  }

  /** What went wrong, even if a serializer swallowed it. */
  public @Nullable BinException failure() {
    return failure;
  }

  /** Whether nothing has been tried yet. */
  public boolean isEmpty() {
    return failure == null && level.outer == null && level.count == 0;
  }

  /** Whether exactly one whole value has been written. */
  public boolean isWhole() {
    return level.outer == null && level.count == 1 && !isBroken;
  }
}
