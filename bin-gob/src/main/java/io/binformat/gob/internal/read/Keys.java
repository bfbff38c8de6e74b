package io.binformat.gob.internal.read;

import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keys of one map or the elements of one set, and pays for hashing and comparing them.
 */
final class Keys {
  /** A key within a key is hashed again for each level, so bytes beyond these are charged. */
  private static final int FREE_KEY_BYTES = 16;

  private static final int CHARGE_PER_KEY_BYTE = 8;

  private final Decoding in;
  private final @Nullable CollisionGuard guard;
  private final boolean mayNest;

  Keys(Decoding in, Object container, GobType wire, JavaType target, int count) {
    this.in = in;
    Class<?> keyClass = target.raw();
    if (keyClass == Object.class) {
      keyClass =
          wire == GobType.STRING ? String.class : wire == GobType.INT ? Long.class : keyClass;
    }
    this.guard = CollisionGuard.of(container, keyClass, count, in);
    this.mayNest = wire.partCount() > 0 || wire == GobType.INTERFACE;
  }

  @Nullable Object read(ValueReader reader) {
    int start = in.offset();
    Object key = reader.read(in);
    int byteCount = in.offset() - start;
    if (mayNest && byteCount > FREE_KEY_BYTES) {
      in.charge((long) CHARGE_PER_KEY_BYTE * byteCount);
    }
    if (guard != null) {
      guard.admit(key, byteCount);
    }
    return key;
  }
}
