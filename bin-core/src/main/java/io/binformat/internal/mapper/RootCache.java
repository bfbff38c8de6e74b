package io.binformat.internal.mapper;

import io.binformat.TypeRef;
import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import java.lang.reflect.Type;

/**
 * Finds the codec for a type as a caller names it, quickly after the first time.
 *
 * @param <C> a writer or a reader
 */
final class RootCache<C> {
  private final CodecCache<C> codecs;
  private final ClassCache<C> byClass;
  private final ClassCache<C> byReference;

  RootCache(CodecCache<C> codecs) {
    this.codecs = codecs;
    this.byClass = new ClassCache<>(raw -> codecs.of(JavaType.of(raw)));
    this.byReference = new ClassCache<>(reference -> codecs.of(JavaType.ofReference(reference)));
  }

  /** Takes a {@link Type}, a {@link TypeRef} or a {@link JavaType}. */
  C get(Object type) {
    if (type instanceof Class<?> raw) {
      return byClass.get(raw);
    }
    if (type instanceof TypeRef<?>) {
      return byReference.get(type.getClass());
    }
    return codecs.of(type instanceof JavaType resolved ? resolved : JavaType.of((Type) type));
  }
}
