package io.binformat.gob.internal.read;

import io.binformat.Limits;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.TypeTable;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Limit;
import io.binformat.internal.model.JavaType;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the values of one stream, and remembers its types and their plans. Not thread-safe. */
public final class RootReader {
  private static final int PAIR_BYTES = 128;

  private final Plans plans;
  private final Limits limits;
  private final TypeTable types = new TypeTable();
  private final Map<Pair, ValueReader> readers = new HashMap<>();

  public RootReader(Plans plans, Limits limits) {
    this.plans = plans;
    this.limits = limits;
  }

  /** Reads the messages of exactly one value, with a budget that may be lowered first. */
  public @Nullable Object read(
      byte[] bytes, int from, int to, JavaType target, Consumer<Budget> admit) {
    Decoding in = new Decoding(bytes, from, to, types, limits, this);

    try {
      if (to - from > limits.maxMessageBytes()) {
        throw Limit.MESSAGE_BYTES.exceeded(
            "The value has " + (to - from) + " bytes", limits.maxMessageBytes());
      }
      admit.accept(in);
      in.charge(types.retainedByteCount());
      Object value = in.read(in.readType(false), target);
      in.expectEnd();
      return value;
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset());
    }
  }

  /** What the stream's types and their plans take, by an estimate. */
  public long retainedByteCount() {
    return types.retainedByteCount();
  }

  ValueReader reader(Decoding in, GobType wire, JavaType target) {
    Pair pair = new Pair(wire, target);
    ValueReader reader = readers.get(pair);
    if (reader == null) {
      long spent = in.spentByteCount();
      in.charge(PAIR_BYTES);
      reader = plans.reader(in, wire, target);
      readers.put(pair, reader);
      types.retain(in.spentByteCount() - spent);
    }
    return reader;
  }
}
