package io.binformat.internal.mapper;

import io.binformat.TypeRef;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.read.Readers;
import io.binformat.internal.read.ValueReader;
import io.binformat.internal.write.ValueWriter;
import io.binformat.internal.write.Writers;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the writer or the reader for a type as a caller names it, quickly after the first time. */
final class Roots {
  private final Writers writers;
  private final Readers readers;
  private final ClassCache<ValueWriter> writersByClass;
  private final ClassCache<ValueWriter> writersByRuntimeClass;
  private final ClassCache<ValueWriter> writersByReference;
  private final ClassCache<ValueReader> readersByClass;
  private final ClassCache<ValueReader> readersByReference;

  Roots(Settings settings, Models models) {
    this.writers = new Writers(settings, models);
    this.readers = new Readers(settings, models);
    this.writersByClass = new ClassCache<>(raw -> writers.of(JavaType.of(raw)));
    this.writersByRuntimeClass =
        settings.isPlain()
            ? new ClassCache<>(raw -> writersByClass.get(requireNotGeneric(raw, settings)))
            : writersByClass;
    this.writersByReference =
        new ClassCache<>(reference -> writers.of(JavaType.ofReference(reference)));
    this.readersByClass = new ClassCache<>(raw -> readers.of(JavaType.of(raw)));
    this.readersByReference =
        new ClassCache<>(reference -> readers.of(JavaType.ofReference(reference)));
  }

  ValueWriter writerOf(@Nullable Object value) {
    return writersByRuntimeClass.get(value == null ? Object.class : value.getClass());
  }

  ValueWriter writer(Object type) {
    if (type instanceof Class<?> raw) {
      return writersByClass.get(raw);
    }
    return type instanceof TypeRef<?>
        ? writersByReference.get(type.getClass())
        : writers.of(resolve(type));
  }

  ValueReader reader(Object type) {
    if (type instanceof Class<?> raw) {
      return readersByClass.get(raw);
    }
    return type instanceof TypeRef<?>
        ? readersByReference.get(type.getClass())
        : readers.of(resolve(type));
  }

  ValueReader framesReader(SequenceModel model, int count) {
    return readers.ofFrames(model, count);
  }

  private static JavaType resolve(Object type) {
    return type instanceof JavaType resolved ? resolved : JavaType.of((Type) type);
  }

  /** Erasure would make the elements of type any, which a typed plain reader would misread. */
  private static Class<?> requireNotGeneric(Class<?> raw, Settings settings) {
    if (raw == Object.class) {
      throw Failure.mismatch(
          "A null has no plain form unless its type is Object; pass that type, or use the described form");
    }
    JavaType type = JavaType.of(raw);
    while (type.raw().isArray()) {
      type = type.argument(0);
    }
    boolean isJdkContainer =
        JdkTypes.isJdk(raw)
            && (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw));
    if ((isJdkContainer || !type.arguments().isEmpty())
        && settings.codecs().forType(type) == null) {
      throw Failure.unmappable(
          "In the plain form a generic "
              + raw.getName()
              + " needs its type; pass one, such as new TypeRef<List<Order>>() {}");
    }
    return raw;
  }
}
