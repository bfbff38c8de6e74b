package io.binformat.jackson.internal.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.tokens.ReadLevel;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reading of one message with one of Jackson's contexts. A subclass for each Jackson calls the
 * objects that it built, which are plain {@code Object}s here.
 *
 * <p>Generated code words no errors. Once it has failed, Jackson reads the same bytes alone, and
 * throws what it would for JSON.
 */
public abstract class ReadCall implements AutoCloseable {
  /** What the mapper's {@code StreamReadConstraints} allow. */
  public record Bounds(int depth, int stringLength, int nameLength, int numberLength) {
    /** Whether they would refuse values that generated code does not measure. */
    public boolean isTight() {
      return stringLength < 2048 || nameLength < 2048 || numberLength < 64;
    }
  }

  /** One thing that Jackson does with the value at which its parser stands. */
  public enum Task {
    /** Reads it, with a {@link Handler}. */
    VALUE,
    /** Sets a property. */
    PROPERTY,
    /** Sets a property of a builder, and gives the builder to go on with. */
    BUILDER_PROPERTY,
    /** Has a bean's deserializer deal with a name that is none of its properties'. */
    UNKNOWN
  }

  public final CompactInput in;
  public final Profile profile;
  protected final TokenReader tokens;
  final Bounds bounds;

  /** Up to this offset Jackson would read from a buffer, where a fraction may get another class. */
  int bufferedUntil;

  /** Why Jackson reads an object again. */
  protected @Nullable Exception firstFailure;

  protected ReadCall(TokenReader tokens, Profile profile, Bounds bounds) {
    this.in = tokens.in();
    this.tokens = tokens;
    this.profile = profile;
    this.bounds = bounds;
  }

  /** Puts the parser's context at a level. */
  protected abstract void stand(ReadLevel level, int index);

  /** Advances the parser to the value, and runs the task. */
  protected abstract @Nullable Object run(
      Task task, Object handler, @Nullable Object bean, boolean isBuffered) throws Exception;

  /** What a handler makes of a value that its deserializer has read as null. */
  protected abstract @Nullable Object replaceNull(Handler handler) throws Exception;

  protected abstract Object createEmpty(Object instantiator) throws Exception;

  protected abstract @Nullable Object deserializeKey(Object deserializer, String key)
      throws Exception;

  /** What a creator is given in place of an argument. */
  protected abstract @Nullable Object absentValue(Object creator, Object argument) throws Exception;

  /** Calls a creator through its instantiator, with the arguments that are not {@code ABSENT}. */
  protected abstract @Nullable Object create(
      Object creator, List<?> arguments, @Nullable Object[] values) throws Exception;

  /** The reader for a whole body; null if that has to go through Jackson's {@code ObjectReader}. */
  public abstract @Nullable ValueReader rootReader(Type type) throws IOException;

  /** Makes the checks that Jackson makes at the end of a body. */
  protected abstract void finish() throws IOException;

  /** Closes the parser, if this call has opened one. */
  @Override
  public abstract void close() throws IOException;

  /** The failure that leaves the whole value to Jackson. */
  public static Failure giveUp(String reason) {
    return Failure.mismatch(reason);
  }

  final ReadLevel inside(ReadLevel outer) {
    in.enter();
    ReadLevel inner = outer.inner();
    if (inner.depth > bounds.depth) {
      throw giveUp("The value is deeper than the mapper allows");
    }
    return inner;
  }

  final boolean isBuffered() {
    return in.offset() <= bufferedUntil;
  }

  /** The text of a name or a key. */
  final String textOf(Object name) {
    String text = name instanceof String plain ? plain : tokens.noted(name);
    if (text.length() > bounds.nameLength) {
      throw giveUp("A name is longer than the mapper allows");
    }
    return text;
  }

  /**
   * Has Jackson read the value before which generated code stands.
   *
   * @param string that value, if generated code has already read it
   */
  final @Nullable Object lend(
      ReadLevel level, Task task, Object handler, @Nullable Object bean, @Nullable Object string)
      throws Exception {
    int index = level.index;
    boolean isBuffered = in.offset() < bufferedUntil;
    tokens.jacksonByteCount -= in.offset();
    tokens.lend(level, string);
    stand(level, level.isObject() ? index : index - 1);
    Object result = run(task, handler, bean, isBuffered);
    tokens.jacksonByteCount += in.offset();
    if (!tokens.reclaim(level, index) || tokens.failure() != null) {
      throw giveUp("A deserializer has read more or less than its value");
    }
    return result;
  }

  // Generated code calls these.

  final int nextHead(ReadLevel level, int field) {
    level.index = field;
    return in.readByte();
  }

  final void leave() {
    in.leave();
  }

  /** Reads a message that holds one value. */
  public final @Nullable Object readWhole(ValueReader reader) throws Exception {
    in.checkSize();
    in.beginMessage();
    tokens.isInGeneratedCode = true;
    Object value = reader.read(this, tokens.level(), in.readByte());
    if (!tokens.allowsGeneratedCode()) {
      throw giveUp("A deserializer has swallowed a failure");
    }
    in.expectEnd();
    finish();
    in.endMessage();
    return value;
  }

  /**
   * Reads the rest of the object that Jackson's parser stands in.
   *
   * @param name of the value that comes next, or null at the start of the object
   * @return null, with nothing read, if Jackson is to read it after all
   */
  public final @Nullable Object takeOver(BeanReader reader, @Nullable String name)
      throws Exception {
    ReadLevel level = tokens.level();
    if (!reader.takes(this, level.shape() == null ? -1 : level.shapeNumber)) {
      return null;
    }
    boolean isOutermost = !tokens.isInGeneratedCode;
    TokenReader.Mark start = isOutermost ? tokens.mark() : null;
    tokens.isInGeneratedCode = true;
    tokens.borrow(name);
    try {
      tokens.jacksonByteCount += in.offset();
      Object bean = reader.readRest(this, level, name);
      tokens.jacksonByteCount -= in.offset();
      if (bean == null || !tokens.allowsGeneratedCode()) {
        throw giveUp("A builder gave null, or a deserializer has swallowed a failure");
      }
      tokens.endBorrowed(level);
      return bean;
    } catch (Exception e) {
      tokens.forbidGeneratedCode();
      if (start == null || isOverBudget()) {
        throw e;
      }
      tokens.reset(start);
      firstFailure = e;
      return null;
    } finally {
      tokens.isInGeneratedCode = !isOutermost;
    }
  }

  /** Jackson would take as much memory, and know less of it. */
  protected final boolean isOverBudget() {
    return in.isOverdrawn();
  }
}
