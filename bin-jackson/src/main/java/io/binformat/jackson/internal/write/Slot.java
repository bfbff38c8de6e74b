package io.binformat.jackson.internal.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A property, or the content of a container: the place where Jackson picks a serializer. */
public abstract class Slot {
  /** As many as Jackson remembers for a place. The profile has the others. */
  private static final int MAX_REMEMBERED = 8;

  private static final Choice NONE = new Choice(Void.class, Void.class, LeafWriters.STRING);

  /** The serializer for a runtime class, and what stands for it. */
  public record Choice(Class<?> type, Object serializer, ValueWriter writer) {}

  private record Other(Slot slot, Class<?> type) {}

  private final Class<?> declared;
  private final @Nullable Object nullSerializer;

  // Any thread may set these.
  private Choice first = NONE;
  private Choice second = NONE;
  private volatile Choice[] others = {};
  private boolean hasUsualStrings;
  private boolean hasUsualIntegers;

  /** Takes the serializer for nulls, unless that is the usual one. */
  protected Slot(Class<?> declared, @Nullable Object nullSerializer) {
    this.declared = declared;
    this.nullSerializer = nullSerializer;
  }

  protected abstract Choice find(WriteCall call, Class<?> type) throws IOException;

  @SuppressWarnings("ReferenceEquality")
  final Choice choose(WriteCall call, Object value) throws IOException {
    Choice usual = first;
    if (usual.type != value.getClass()) {
      usual = second;
    }
    return usual.type == value.getClass() ? usual : chooseOther(call, value.getClass());
  }

  @SuppressWarnings("ReferenceEquality")
  private Choice chooseOther(WriteCall call, Class<?> type) throws IOException {
    Choice[] known = others;
    for (Choice choice : known) {
      if (choice.type == type) {
        return choice;
      }
    }
    if (known.length == MAX_REMEMBERED) {
      return call.profile.cached(new Other(this, type), Choice.class, () -> find(call, type));
    }
    Choice found = find(call, type);
    hasUsualStrings |= found.writer == LeafWriters.STRING;
    hasUsualIntegers |= found.writer == LeafWriters.INTEGER && type == Integer.class;
    if (first == NONE) {
      first = found;
    } else if (second == NONE) {
      second = found;
    } else {
      Choice[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = found;
      others = more;
    }
    return found;
  }

  /** Whether {@link #writePlain} takes a value. In a map or a list of objects, most are such. */
  final boolean isPlain(@Nullable Object value) {
    return value instanceof Integer
        ? hasUsualIntegers
        : value instanceof String ? hasUsualStrings : value == null && nullSerializer == null;
  }

  static void writePlain(CompactOutput out, @Nullable Object value) {
    if (value instanceof Integer number) {
      out.writeInteger(number);
    } else if (value instanceof String text) {
      out.writeString(text);
    } else {
      out.writeNull();
    }
  }

  final boolean hasUsualNull() {
    return nullSerializer == null;
  }

  final void writeNull(WriteCall call, WriteLevel level) throws Exception {
    if (nullSerializer == null) {
      call.out.writeNull();
    } else {
      call.lendValue(level, nullSerializer, null, null);
    }
  }

  /** Takes the declared class for that of the values, where it can be. */
  public final void explain(WriteCall call, Report report, String place) {
    if (declared == Object.class) {
      report.byValue(place);
      return;
    }
    ValueWriter writer;
    try {
      writer = find(call, declared).writer;
    } catch (IOException | RuntimeException refused) {
      report.byJackson(place, "it is refused");
      return;
    }
    if (Modifier.isAbstract(declared.getModifiers()) && writer.goesByProperties()) {
      report.byValue(place);
    } else {
      writer.explain(call, report, place);
    }
  }
}
