package io.binformat.jackson.internal.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The writing of one message with one of Jackson's contexts. A subclass for each Jackson calls the
 * objects that it built, which are plain {@code Object}s here.
 */
public abstract class WriteCall implements AutoCloseable {
  public final CompactOutput out;
  public final Profile profile;
  protected final TokenWriter tokens;
  private final int maxDepth;

  /** The classes whose last instance had more names than its shape. */
  private @Nullable Set<BeanWriter> irregular;

  /** Takes the depth that Jackson's constraints allow. */
  protected WriteCall(TokenWriter tokens, Profile profile, int maxDepth) {
    this.out = tokens.out();
    this.tokens = tokens;
    this.profile = profile;
    this.maxDepth = Math.min(maxDepth, tokens.maxDepth());
  }

  /** Puts the generator's context at a level. */
  protected abstract void stand(WriteLevel level, int index, boolean isAfterName);

  protected abstract void serialize(
      Object serializer, @Nullable Object typing, @Nullable Object value) throws Exception;

  protected abstract void serializeProperty(Object property, Object bean) throws Exception;

  /** That of the generator, which an unwrapped bean takes over. */
  protected abstract @Nullable Object currentValue();

  protected abstract boolean isEmpty(Object serializer, Object value);

  protected abstract boolean leavesOutNull(Object filter) throws Exception;

  /** Throws as Jackson does for a level that is too deep. */
  protected abstract void checkDepth(int depth) throws Exception;

  /** Adds a step to the path of what was thrown, as Jackson does: a name, or else an index. */
  protected abstract Exception wrap(
      Throwable thrown, Object owner, @Nullable String name, int index);

  /**
   * The writer for a whole body; null if that has to go through Jackson's {@code ObjectWriter}.
   *
   * @param isDeclared whether Jackson is told the type, or else finds it as the value's class
   */
  public abstract @Nullable ValueWriter rootWriter(Type type, boolean isDeclared)
      throws IOException;

  /** Closes the generator, if this call has opened one. */
  @Override
  public abstract void close() throws IOException;

  /** Whether Jackson stands in an object, where a name may come next. */
  public final boolean isBeforeName() {
    return tokens.isBeforeName();
  }

  final WriteLevel inside(WriteLevel outer) throws Exception {
    WriteLevel inner = tokens.inside(outer);
    if (inner.depth > maxDepth) {
      checkDepth(inner.depth);
    }
    return inner;
  }

  /** Lets a large message go ahead, where generated code stands before an element or an entry. */
  final void betweenValues(WriteLevel level) {
    if (out.hasPiece()) {
      tokens.trySendPiece(level);
    }
  }

  /** For a container that has no use for a level. */
  final boolean hasRoomInside(WriteLevel outer) {
    return outer.depth < maxDepth;
  }

  /** Has Jackson write the value at which generated code stands. */
  final void lendValue(
      WriteLevel level, Object serializer, @Nullable Object typing, @Nullable Object value)
      throws Exception {
    lend(level, true, false);
    stand(level, level.index - 1, level.isObject());
    serialize(serializer, typing, value);
    if (level.isObject()) {
      level.owner = currentValue();
    }
    reclaim(level);
  }

  /** Has Jackson write a property with its name. That may be any number of names and values. */
  final void lendProperty(WriteLevel level, Object property, Object bean, boolean isField)
      throws Exception {
    lend(level, false, isField);
    stand(level, isField ? level.index - 1 : level.index, false);
    serializeProperty(property, bean);
    level.owner = currentValue();
    reclaim(level);
  }

  final void lendKey(WriteLevel level, Object serializer, @Nullable Object key) throws Exception {
    lend(level, false, false);
    stand(level, level.index, false);
    serialize(serializer, null, key);
    tokens.reclaimAtValue(level);
    tokens.jacksonByteCount += out.byteCount();
  }

  private void lend(WriteLevel level, boolean isAtValue, boolean isField) {
    tokens.jacksonByteCount -= out.byteCount();
    tokens.lend(level, isAtValue, isField);
  }

  private void reclaim(WriteLevel level) {
    tokens.jacksonByteCount += out.byteCount();
    tokens.reclaim(level);
  }

  /** Writes a value for Jackson, whose generator has counted it. */
  public final void takeOver(ValueWriter writer, Object value) throws Exception {
    WriteLevel level = tokens.level();
    tokens.beginValue();
    tokens.jacksonByteCount += out.byteCount();
    try {
      writer.write(this, level, value);
    } catch (Exception e) {
      tokens.abandon();
      throw e;
    }
    tokens.jacksonByteCount -= out.byteCount();
    tokens.resume(level);
  }

  /** Writes properties for Jackson, into the object that it has begun. */
  public final void takeOver(List<PropertyWriter> properties, Object bean) throws Exception {
    WriteLevel level = tokens.borrow(currentValue());
    tokens.jacksonByteCount += out.byteCount();
    try {
      BeanWriter.writeEntries(this, level, properties, bean);
    } catch (Exception e) {
      tokens.abandon();
      throw e;
    }
    tokens.jacksonByteCount -= out.byteCount();
    tokens.resume(level);
    stand(level, level.index, false);
  }

  final boolean wasIrregular(BeanWriter writer) {
    return irregular != null && irregular.contains(writer);
  }

  final void noteIrregular(BeanWriter writer, boolean isIrregular) {
    if (irregular == null) {
      irregular = new HashSet<>();
    }
    if (isIrregular) {
      irregular.add(writer);
    } else {
      irregular.remove(writer);
    }
  }

  // Generated code calls these for a primitive.

  final void writeBoolean(boolean value) {
    out.writeBoolean(value);
  }

  final void writeLong(long value) {
    out.writeInteger(value);
  }

  final void writeFloat(float value) {
    out.writeFloat32(value);
  }

  final void writeDouble(double value) {
    out.writeFloat64(value);
  }
}
