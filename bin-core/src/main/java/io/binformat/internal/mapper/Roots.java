package io.binformat.internal.mapper;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.read.Readers;
import io.binformat.internal.go.read.ValueReader;
import io.binformat.internal.go.write.ValueWriter;
import io.binformat.internal.go.write.Writers;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plain or described writer and reader for a type as a caller names it. */
final class Roots {
  private final Readers readers;
  private final RootCache<ValueWriter> writerRoots;
  private final RootCache<ValueReader> readerRoots;
  private final ClassCache<ValueWriter> writersByRuntimeClass;

  Roots(Settings settings, Models models) {
    this.readers = new Readers(settings, models);
    this.writerRoots = new RootCache<>(new Writers(settings, models));
    this.readerRoots = new RootCache<>(readers);
    this.writersByRuntimeClass =
        new ClassCache<>(
            raw -> writer(settings.isPlain() ? requireNotGeneric(raw, settings) : raw));
  }

  ValueWriter writerOf(@Nullable Object value) {
    return writersByRuntimeClass.get(value == null ? Object.class : value.getClass());
  }

  ValueWriter writer(Object type) {
    return writerRoots.get(type);
  }

  ValueReader reader(Object type) {
    return readerRoots.get(type);
  }

  ValueReader framesReader(SequenceModel model, int count) {
    return readers.ofFrames(model, count);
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
