package io.binformat.internal.compact;

import io.binformat.internal.io.BufferPool;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Opens messages for writing, and keeps their tables for reuse, within a bound. Thread-safe. */
public final class CompactOutputs {
  record Tables(WrittenShapes shapes, WrittenStrings strings) {}

  final BufferPool buffers;
  private final AtomicReferenceArray<@Nullable Tables> idle =
      new AtomicReferenceArray<>(BufferPool.SLOT_RANGE);

  public CompactOutputs(BufferPool buffers) {
    this.buffers = buffers;
  }

  /**
   * Begins a message. The caller must {@link CompactOutput#close} it.
   *
   * @param canonical whether to keep to the spellings that no release may change
   * @param stream null for a message that stands alone
   */
  public CompactOutput open(int maxDepth, boolean canonical, @Nullable WrittenShapes stream) {
    Tables pooled = idle.getAndSet(BufferPool.slot(), null);
    Tables tables = pooled != null ? pooled : new Tables(new WrittenShapes(), new WrittenStrings());
    return new CompactOutput(this, tables, maxDepth, canonical, stream);
  }

  public BufferPool buffers() {
    return buffers;
  }

  void release(Tables tables) {
    tables.shapes.clear();
    tables.strings.clear();
    idle.setRelease(BufferPool.slot(), tables);
  }
}
