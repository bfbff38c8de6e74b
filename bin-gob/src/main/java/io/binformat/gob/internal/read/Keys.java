package io.binformat.gob.internal.read;

import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keys of one map or the elements of one set, and pays for hashing and comparing them.
 */
final class Keys {

  private final Decoding in;
  private final @Nullable CollisionGuard guard;

  Keys(Decoding in, Object container, GobType wire, JavaType target, int count) {
    this.in = in;
    Class<?> keyClass = target.raw();
    if (keyClass == Object.class) {
      keyClass =
          wire == GobType.STRING ? String.class : wire == GobType.INT ? Long.class : keyClass;
    }
    this.guard = CollisionGuard.of(container, keyClass, count, in);
  }

  @Nullable Object read(ValueReader reader) {
    int start = in.offset();
    Object key = reader.read(in);
    if (guard != null) {
      guard.admit(key, in.offset() - start);
    }
    return key;
  }
}
