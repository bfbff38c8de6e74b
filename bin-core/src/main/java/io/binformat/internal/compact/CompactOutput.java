package io.binformat.internal.compact;

import io.binformat.Limits;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.io.OutputBuffer;
import io.binformat.internal.io.VarInts;
import io.binformat.internal.io.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one compact message, and picks the spelling of each value. The caller keeps the structure
 * right, and counts depth with {@link #enter} and {@link #leave}. Values with no method here are in
 * {@link BigNumbers}, {@link Moments} and {@link Packing}; a bare head goes by {@link #writeByte}.
 */
public final class CompactOutput extends OutputBuffer implements AutoCloseable {
  /** A message is sent whole up to here, which leaves room in a buffer of 1 MiB. */
  public static final int FIRST_PIECE_BYTES = 1_000_000;

  private static final int PIECE_BYTES = 64 << 10;

  /** A shorter message gains too little from remembering. */
  private static final int BYTES_BEFORE_REMEMBERING = 512;

  private static final int MAX_REMEMBERED_CHARS = 255;

  /** Up to here, thousandths are shorter than the float's own bytes. */
  private static final double MAX_IN_THOUSANDTHS = 1e9;

  /** For reading what has just been written. */
  static final Limits NO_LIMITS =
      Limits.defaults()
          .withMaxMessageBytes(Integer.MAX_VALUE)
          .withMaxDepth(Integer.MAX_VALUE)
          .withMaxDecodedBytes(Long.MAX_VALUE)
          .withMaxNumberDigits(Integer.MAX_VALUE);

  /** They stay with the pooled buffer from one message to the next. */
  private record Tables(WrittenShapes shapes, WrittenStrings strings) {}

  private final WrittenShapes ownShapes;
  private final WrittenShapes shapes;
  private final Numbering shapeNumbers;
  private final WrittenStrings strings;
  private int remembersFrom;
  private int field;

  // Where the root value began, or the current element of a list that is written one by one.
  private int valueAt = 1;
  private int earlierShapeCount;
  private int earlierStringCount;

  private int pieceAt = Integer.MAX_VALUE;
  private long sentByteCount;

  private CompactOutput(
      BufferPool.PooledBuffer pooled,
      Tables tables,
      int maxDepth,
      boolean canonical,
      @Nullable WrittenShapes stream) {
    super(pooled, maxDepth);
    this.ownShapes = tables.shapes;
    this.shapes = stream != null ? stream : ownShapes;
    this.shapeNumbers = shapes.numbering;
    int first = shapes.begin();
    this.earlierShapeCount = shapeNumbers.size();
    this.strings = tables.strings;
    this.remembersFrom = canonical ? Integer.MAX_VALUE : BYTES_BEFORE_REMEMBERING;
    writeByte(first);
  }

  /**
   * Begins a message. The caller must {@link #close} it.
   *
   * @param canonical whether to keep to the spellings that no release may change
   * @param stream null for a message that stands alone
   */
  public static CompactOutput open(
      BufferPool pool, int maxDepth, boolean canonical, @Nullable WrittenShapes stream) {
    // First, so that the constructor's stores follow the allocation and need no barriers.
    BufferPool.PooledBuffer pooled = pool.borrow();
    Tables tables = pooled.attachment() instanceof Tables kept ? kept : attachTables(pooled);
    return new CompactOutput(pooled, tables, maxDepth, canonical, stream);
  }

  private static Tables attachTables(BufferPool.PooledBuffer pooled) {
    Tables tables = new Tables(new WrittenShapes(), new WrittenStrings());
    pooled.attach(tables);
    return tables;
  }

  /** Says that the message was sent. Otherwise the next one of its stream begins afresh. */
  public void delivered() {
    shapes.delivered();
  }

  /** Gives the buffer and the tables back. Call it once. */
  @Override
  public void close() {
    ownShapes.clear();
    strings.clear();
    release();
  }

  /** Lets the message go in pieces once it is large. */
  public void allowPieces() {
    allowPieces(FIRST_PIECE_BYTES);
  }

  /** Takes the size from which it is large. */
  public void allowPieces(int byteCount) {
    pieceAt = byteCount;
  }

  /** Whether enough has been written for {@link #sendPiece}. */
  public boolean hasPiece() {
    return position > pieceAt;
  }

  /** Lends the sink what has been written, which cannot be changed afterwards. */
  public <R extends @Nullable Object> R sendPiece(MessageSink<R> sink) throws IOException {
    int byteCount = position;
    sentByteCount += byteCount;
    position = 0;
    valueAt = -1;
    pieceAt = Math.min(pieceAt, PIECE_BYTES);
    remembersFrom = remembersFrom == Integer.MAX_VALUE ? remembersFrom : -1;
    R result = sink.accept(buffer, byteCount);
    // A reader may stall for long.
    shrinkTo(2 * PIECE_BYTES);
    return result;
  }

  /** The size of the message so far, with the pieces that have been sent. */
  public long byteCount() {
    return sentByteCount + position;
  }

  /** Says that an element begins, so that it can be taken back on its own. */
  public void beginElement() {
    valueAt = position;
    earlierShapeCount = shapeCount();
    earlierStringCount = strings.count();
  }

  /** Whether none of the value has gone in a piece. */
  public boolean canTakeBack() {
    return valueAt >= 0;
  }

  public void writeNull() {
    writeByte(Heads.NULL);
  }

  public void writeBoolean(boolean value) {
    writeByte(Heads.FALSE + (value ? 1 : 0));
  }

  public void writeInteger(long value) {
    position = putInteger(room(1 + Long.BYTES), position, value);
  }

  /** Takes the 64 bits as a number without a sign. */
  public void writeUnsigned(long bits) {
    if (bits >= 0) {
      writeInteger(bits);
    } else {
      writeWord(Heads.POSITIVE | (Long.BYTES - 1), bits, Long.BYTES);
    }
  }

  /** It may touch all of the next nine bytes. */
  static int putInteger(byte[] buffer, int at, long value) {
    if ((value & -Heads.SHORT_STRING) == 0) {
      buffer[at] = (byte) value;
      return at + 1;
    }
    long sign = value >> 63;
    long magnitude = value ^ sign;
    int furtherBytes = (63 - Long.numberOfLeadingZeros(magnitude | 1)) >> 3;
    int head = Heads.POSITIVE | ((int) sign & 8) | furtherBytes;
    Words.putLong(buffer, at, magnitude << Byte.SIZE | head);
    if (furtherBytes == Long.BYTES - 1) {
      buffer[at + Long.BYTES] = (byte) (magnitude >>> (Long.SIZE - Byte.SIZE));
    }
    return at + 2 + furtherBytes;
  }

  public void writeFloat32(float value) {
    writeWord(Heads.FLOAT32, Float.floatToRawIntBits(value), Float.BYTES);
  }

  public void writeFloat64(double value) {
    long bits = Double.doubleToRawLongBits(value);
    // Adding zero turns -0.0, which has no thousandths, into 0.0.
    double thousandths = Math.rint(value * 1000) + 0.0;
    if (Math.abs(value) < MAX_IN_THOUSANDTHS
        && Double.doubleToRawLongBits(thousandths / 1000) == bits) {
      byte[] bytes = room(2 + Long.BYTES);
      bytes[position] = (byte) Heads.THOUSANDTHS;
      position = putInteger(bytes, position + 1, (long) thousandths);
    } else {
      writeWord(Heads.FLOAT64, bits, Double.BYTES);
    }
  }

  public void writeUuid(long mostSignificant, long leastSignificant) {
    writeWord(Heads.UUID, Long.reverseBytes(mostSignificant), Long.BYTES);
    int at = reserve(Long.BYTES);
    Words.putBigLong(buffer, at, leastSignificant);
  }

  private void writeWord(int head, long word, int byteCount) {
    byte[] bytes = room(1 + Long.BYTES);
    bytes[position] = (byte) head;
    Words.putLong(bytes, position + 1, word);
    position += 1 + byteCount;
  }

  /**
   * Says which field the next strings belong to, by the hash code of its name. Each field keeps
   * remembering its strings only while they repeat.
   */
  public void inField(int nameHash) {
    field = WrittenStrings.fieldOf(nameHash);
  }

  /** Writes a string, or a reference to an equal one. */
  public void writeString(String text) {
    if (position > remembersFrom && strings.pays(field) && isShort(text)) {
      writeRemembered(text, strings.findOrAddFor(field, text));
    } else {
      writeLiteral(text);
    }
  }

  /** Writes a map's key, which then stands for the field of its value. */
  public void writeKey(String text) {
    if (position > remembersFrom && isShort(text)) {
      inField(text.hashCode());
      writeRemembered(text, strings.findOrAdd(text));
    } else {
      writeLiteral(text);
    }
  }

  private static boolean isShort(String text) {
    return text.length() <= MAX_REMEMBERED_CHARS;
  }

  private void writeRemembered(String text, int number) {
    if (number >= 0) {
      writeReference(number);
      return;
    }
    if (number == WrittenStrings.ADDED) {
      writeByte(Heads.REMEMBER);
    }
    writeLiteral(text);
  }

  /** Writes a string that its first writer has remembered, however long it is. */
  void writeRepeated(String text) {
    writeRemembered(text, strings.findOrAdd(text));
  }

  /** Spells a string out. */
  public void writeLiteral(String text) {
    position = Literals.put(room(Literals.maxByteCount(text)), position, text);
  }

  public void writeSymbol(Symbol symbol) {
    int number = strings.symbols.find(symbol);
    if (number >= 0) {
      writeReference(number);
    } else if (strings.tryAdd(symbol)) {
      writeDefinition(Heads.REMEMBER, symbol);
    } else {
      writeBytes(symbol.bytes, 1, symbol.bytes.length - 1);
    }
  }

  private void writeDefinition(int head, Definition definition) {
    if (definition.byteCount() <= 1 + Long.BYTES) {
      writeWord(head, definition.firstWord, definition.byteCount() - 1);
    } else {
      writeBytes(definition.bytes);
    }
  }

  private void writeReference(int number) {
    byte[] bytes = room(2);
    if (number < Heads.SHORT_RECORD - Heads.SHORT_REFERENCE) {
      bytes[position++] = (byte) (Heads.SHORT_REFERENCE | number);
    } else {
      bytes[position] = (byte) (Heads.REFERENCE | (number >> 8));
      bytes[position + 1] = (byte) number;
      position += 2;
    }
  }

  public void writeBinary(byte[] bytes, int from, int byteCount) {
    writeCounted(Heads.BYTES, byteCount);
    writeBytes(bytes, from, byteCount);
  }

  /** Writes what the codec of a registered kind made. */
  public void writeRegistered(int kind, byte[] bytes, int from, int byteCount) {
    writeCounted(Heads.REGISTERED, kind);
    position = VarInts.put(room(VarInts.MAX_BYTES), position, byteCount);
    writeBytes(bytes, from, byteCount);
  }

  /** Begins a list that exactly so many values must follow. */
  public void beginList(int count) {
    if (count < Heads.POSITIVE - Heads.SHORT_LIST) {
      writeByte(Heads.SHORT_LIST | count);
    } else {
      writeCounted(Heads.LIST, count);
    }
  }

  /**
   * Begins a record, which a value or {@link Heads#ABSENT} must follow for each name. Returns
   * false, with nothing written, if the message has no room for another shape: then write a map.
   */
  public boolean beginRecord(Shape shape) {
    int number = shapeNumbers.find(shape);
    if (number < 0) {
      return define(shape);
    }
    if (number < Heads.SHORT_LIST - Heads.SHORT_RECORD) {
      writeByte(Heads.SHORT_RECORD | number);
    } else {
      writeCounted(Heads.RECORD, number);
    }
    return true;
  }

  private boolean define(Shape shape) {
    boolean fits = shapes.tryAdd(shape);
    if (fits) {
      writeDefinition(Heads.NEW_RECORD, shape);
    }
    return fits;
  }

  /** Whether this is a stream that {@link #shapeInStream} may still find new shapes for. */
  @SuppressWarnings("ReferenceEquality")
  public boolean learnsShapes() {
    return shapes != ownShapes && shapes.learns();
  }

  /** The shape for names that were not known in advance, if later messages may gain from one. */
  public @Nullable Shape shapeInStream(List<Name> names) {
    return learnsShapes() ? shapes.learn(names) : null;
  }

  /** How many shapes have been defined, those of a stream's earlier messages included. */
  public int shapeCount() {
    return shapeNumbers.size();
  }

  int shapeNumber(Shape shape) {
    return shapeNumbers.find(shape);
  }

  Shape[] shapes() {
    return shapes.inOrder();
  }

  /** Goes back, and forgets the later shapes. Remembered strings stay. */
  void rewind(int toPosition, int shapeCount) {
    position = toPosition;
    shapes.truncate(shapeCount);
  }

  /** Takes back the value, and returns an input that stands before a copy of it. */
  public CompactInput takeBack() {
    ReadShapes earlier = new ReadShapes();
    Arrays.stream(shapes(), 0, earlierShapeCount).forEach(earlier::add);
    byte[] value = Arrays.copyOfRange(buffer, valueAt, position);
    CompactInput in = new CompactInput(value, 0, value.length, NO_LIMITS, earlier);
    strings.truncate(earlierStringCount).forEach(in::remember);
    rewind(valueAt, earlierShapeCount);
    return in;
  }

  /** Writes a head, then a varint. */
  void writeCounted(int head, int count) {
    byte[] bytes = room(1 + VarInts.MAX_BYTES);
    bytes[position] = (byte) head;
    position = VarInts.put(bytes, position + 1, count);
  }

  /** As {@link #reserve}, for a run that may be longer than an array holds. */
  int reserveRun(long byteCount) {
    room(byteCount);
    return reserve((int) byteCount);
  }
}
