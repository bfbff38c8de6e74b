package io.binformat.jackson.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.Heads;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Does what Jackson's deserializer for one place does with the usual values. Thread-safe. */
public abstract class ValueReader {
  final Handler handler;

  protected ValueReader(Handler handler) {
    this.handler = handler;
  }

  /** Reads what follows a head, at the current place of a level. */
  public abstract @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception;

  /** Notes what Jackson still handles within the values. */
  public void explain(ReadCall call, Report report, String place) throws IOException {}

  /** Has Jackson read a value of which only the head has been taken. */
  final @Nullable Object readUnusual(ReadCall call, ReadLevel level, int head) throws Exception {
    return head == Heads.NULL && handler.nullIsNull()
        ? null
        : readAgain(call, level, call.in.position() - 1);
  }

  /** The same for a value that has been read, and has left nothing to remember. */
  final @Nullable Object readAgain(ReadCall call, ReadLevel level, int position) throws Exception {
    call.in.backTo(position);
    return call.lend(level, ReadCall.Task.VALUE, handler, null, null);
  }

  /** The same for a {@code String} or a {@link Name} that has been read. */
  final @Nullable Object readString(ReadCall call, ReadLevel level, Object string)
      throws Exception {
    return call.lend(level, ReadCall.Task.VALUE, handler, null, string);
  }

  /** The primitive for which generated code may call a method below, and so needs no box. */
  @Nullable Primitive primitive() {
    return null;
  }

  boolean readBoolean(ReadCall call, ReadLevel level, int head) throws Exception {
    return (Boolean) requireNonNull(read(call, level, head));
  }

  int readInt(ReadCall call, ReadLevel level, int head) throws Exception {
    return (Integer) requireNonNull(read(call, level, head));
  }

  long readLong(ReadCall call, ReadLevel level, int head) throws Exception {
    return (Long) requireNonNull(read(call, level, head));
  }

  float readFloat(ReadCall call, ReadLevel level, int head) throws Exception {
    return (Float) requireNonNull(read(call, level, head));
  }

  double readDouble(ReadCall call, ReadLevel level, int head) throws Exception {
    return (Double) requireNonNull(read(call, level, head));
  }

  /** Calls the deserializer itself. */
  public static final class ByJackson extends ValueReader {
    private final String reason;

    public ByJackson(Handler handler, String reason) {
      super(handler);
      this.reason = reason;
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      return readUnusual(call, level, head);
    }

    @Override
    public void explain(ReadCall call, Report report, String place) throws IOException {
      report.byJackson(place, reason);
    }
  }
}
