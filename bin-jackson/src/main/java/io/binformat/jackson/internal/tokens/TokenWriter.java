package io.binformat.jackson.internal.tokens;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.io.Failure;
import io.binformat.internal.wire.Kinds;
import io.binformat.internal.wire.Literal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the tokens of one JSON value, which the caller has checked for their order. Jackson does
 * not say in advance which properties it will write, so an object is a map with remembered keys.
 */
public final class TokenWriter {
  private static final int MAX_SHORT_LIST = 15;

  /** One level of nesting, reused for each container at that level. */
  private static final class Level {
    final @Nullable Level outer;
    @Nullable Level inner;
    int headAt;
    int count;
    @Nullable Map<String, Integer> tags;
    @Nullable Sorting sorting;

    Level(@Nullable Level outer) {
      this.outer = outer;
    }
  }

  /** A tag for the next token, or else for the next that has this very text. */
  private record Pending(int tag, int position, @Nullable String text) {}

  private final CompactOutput out;
  private final Limits limits;
  private final boolean canonical;
  private final @Nullable WrittenTags tags;
  private Level level = new Level(null);
  private boolean isAfterName;
  private boolean mayReorder;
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
    this.tags = tags;
  }

  /** Begins an object for a Java value, if the caller names one. */
  public void startObject(@Nullable Object forValue) {
    Level object = open(Heads.MAP);
    object.tags = tags == null || forValue == null ? null : tags.ofProperties(forValue);
    object.sorting = canonical && forValue instanceof Map<?, ?> ? Sorting.ofMap() : null;
  }

  public void startArray(@Nullable Object forValue) {
    open(Heads.OPEN_LIST).sorting =
        canonical && forValue instanceof Set<?> set ? Sorting.ofSet(set.size()) : null;
  }

  private Level open(int head) {
    CompactOutput value = beginValue();
    try {
      value.enter();
    } catch (Failure e) {
      throw fail(e);
    }
    Level inner = level.inner;
    if (inner == null) {
      inner = new Level(level);
      level.inner = inner;
    }
    inner.headAt = value.position();
    inner.count = 0;
    level = inner;
    value.writeByte(head);
    return inner;
  }

  /** Whether a container may begin here. */
  public boolean hasRoomToNest() {
    try {
      out.enter();
      return true;
    } catch (Failure tooDeep) {
      return false;
    } finally {
      out.leave();
    }
  }

  public void endObject() {
    if (isAfterName) {
      throw refuse("a name without a value");
    }
    close();
    out.writeByte(Heads.END);
  }

  public void endArray() {
    Level list = close();
    if (list.count <= MAX_SHORT_LIST) {
      out.buffer()[list.headAt] = (byte) (Heads.SHORT_LIST | list.count);
    } else {
      out.writeByte(Heads.END);
    }
  }

  private Level close() {
    Level closed = level;
    if (closed.sorting != null && mayReorder) {
      closed.sorting.sort(out.buffer(), out.position());
    }
    out.leave();
    level = requireNonNull(closed.outer);
    return closed;
  }

  /** From here on the order matters: a reference must not move ahead of what it refers to. */
  public void keepOrder() {
    mayReorder = false;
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
    if (tag == null) {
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
    Integer tag = tags == null || value == null ? null : WrittenTags.ofVariant(value);
    if (tag != null && id instanceof String text) {
      pending = new Pending(tag, -1, text);
    }
  }

  public void dropTag() {
    pending = null;
  }

  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  private @Nullable Integer takeTag(Pending next, String text) {
    return next.position == out.position() || next.text == text ? next.tag : null;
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
    return level.outer == null && level.count == 1;
  }
}
