package io.binformat.internal.spi;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that belongs to one body: its framing, its shapes and its budget. Not thread-safe. */
public class Exchange {
  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final byte[] NOTHING = {};

  private final Framing framing;
  private final Limits limits;
  private final @Nullable WrittenShapes writtenShapes;
  private final @Nullable ReadShapes readShapes;
  private @Nullable RequestBudget budget;
  private boolean isRequest;
  private @Nullable Budget lastReader;
  private long keptByteCount;
  private @Nullable MessageSink<?> pieces;
  private @Nullable CompactOutput list;
  private long elementCount;
  private boolean hasObjectIds;
  private boolean allowsText = true;
  private Lane lane = Lane.GENERATED;

  public Exchange(Framing framing, Limits limits) {
    this.framing = framing;
    this.limits = limits;
    this.writtenShapes = framing == Framing.STREAM ? new WrittenShapes() : null;
    this.readShapes = framing == Framing.STREAM ? new ReadShapes() : null;
  }

  // For whoever has the body.

  public final Framing framing() {
    return framing;
  }

  public final Limits limits() {
    return limits;
  }

  /** The lane of the last value. */
  public final Lane lane() {
    return lane;
  }

  /**
   * Whether an element has had object ids, which only one context for the whole list keeps apart.
   */
  public final boolean hasObjectIds() {
    return hasObjectIds;
  }

  /** Holds a request to so many times its size, so that a small one cannot fill the heap. */
  public final void limitExpansion(int factor) {
    budget = new RequestBudget(factor);
    isRequest = true;
    if (readShapes != null) {
      readShapes.limitMemory(budget.shapeMemory());
    }
  }

  /** The same for a response, whose shapes keep their usual limits. */
  public final void limitRepeats(int factor) {
    budget = new RequestBudget(factor);
  }

  /** Lets a large body go ahead in pieces, after which a failure can no longer be hidden. */
  public final void sendPiecesTo(MessageSink<?> sink) {
    pieces = sink;
  }

  /** Says whether the compact form may be made from JSON text, which is slower than JSON. */
  public final void allowText(boolean allows) {
    allowsText = allows;
  }

  /** The bytes that follow the last of many values. */
  public final byte[] end() {
    if (framing != Framing.LIST) {
      return NOTHING;
    } else if (list == null) {
      return new byte[] {Heads.MESSAGE, (byte) Heads.SHORT_LIST};
    }
    try (CompactOutput out = list) {
      list = null;
      if (elementCount < Heads.POSITIVE - Heads.SHORT_LIST && out.byteCount() == out.position()) {
        out.buffer()[1] = (byte) (Heads.SHORT_LIST | elementCount);
      } else {
        out.writeByte(Heads.END);
      }
      return Arrays.copyOf(out.buffer(), out.position());
    }
  }

  /** Bytes that no reader accepts, so that a body which has failed cannot pass for a whole one. */
  public byte[] breakOff() {
    return framing == Framing.STREAM ? FrameSplitter.breakOff() : new byte[] {(byte) Heads.BROKEN};
  }

  // For formats.

  public final boolean allowsText() {
    return allowsText;
  }

  public final void took(Lane taken) {
    lane = taken;
  }

  public final void noteObjectIds() {
    hasObjectIds = true;
  }

  public final @Nullable MessageSink<?> pieces() {
    return pieces;
  }

  public final @Nullable WrittenShapes writtenShapes() {
    return writtenShapes;
  }

  public final @Nullable ReadShapes readShapes() {
    return readShapes;
  }

  /** The message of a {@link Framing#LIST}, for its next element. The first opens it. */
  public final CompactOutput list(Supplier<CompactOutput> opener) {
    if (list == null) {
      list = opener.get();
      list.allowPieces();
      list.writeByte(Heads.OPEN_LIST);
    }
    elementCount++;
    return list;
  }

  public final boolean isRequest() {
    return isRequest;
  }

  /** Says that so many more bytes are about to be read, as one value. */
  public final void beginReading(int byteCount) {
    if (budget != null) {
      budget.beginMessage(byteCount);
    }
    keptByteCount = 0;
  }

  /**
   * The same for a value that is kept together with those before it, and so shares their memory.
   */
  final void continueReading(int byteCount) {
    long kept = lastReader == null ? 0 : lastReader.spentByteCount() + Long.BYTES;
    beginReading(byteCount);
    keptByteCount = kept;
  }

  /** Fails if an open request would hold so much for the types that it has defined. */
  public final void requireRoomForShapes(long byteCount) {
    try {
      ReadShapes.requireRoom(
          byteCount, budget != null && isRequest ? budget.shapeMemory() : Long.MAX_VALUE);
    } catch (Failure e) {
      throw e.toException();
    }
  }

  /** Holds a reader of those bytes to the body's budget. */
  public final void admit(Budget reader) {
    if (budget != null) {
      budget.admit(reader);
    }
    // If that overdraws it, its next charge fails.
    reader.tryCharge(keptByteCount);
    lastReader = reader;
  }
}
