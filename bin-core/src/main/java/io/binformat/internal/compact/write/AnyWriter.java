package io.binformat.internal.compact.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** Writes a value by its runtime class. */
final class AnyWriter extends ValueWriter {
  private final ClassCache<ValueWriter> byClass;
  private final boolean isDirect;

  AnyWriter(JavaType declared, Writers writers) {
    this.byClass = new ClassCache<>(runtimeClass -> find(declared, runtimeClass, writers));
    this.isDirect = writers.writesUntypedDirectly(declared);
  }

  private static ValueWriter find(JavaType declared, Class<?> runtimeClass, Writers writers) {
    JavaType type = Writers.runtimeType(declared, runtimeClass);
    ValueWriter writer = writers.of(declared.bare() ? type.asBare() : type);
    if (writer instanceof AnyWriter) {
      throw Failure.unmappable("A bare " + runtimeClass.getName() + " has nothing to write");
    }
    // A reader without a class would take these for other numbers.
    if (runtimeClass == Character.class && writers.settings.codecs().forType(type) == null) {
      return ScalarWriters.text(Object::toString);
    }
    return writer.equals(NumberWriters.BIG_INTEGER) ? NumberWriters.MARKED_BIG_INTEGER : writer;
  }

  @Override
  public void write(CompactOutput out, Object value) {
    if (isDirect) {
      new UntypedWriter(out, this).write(value);
    } else {
      writerOf(value).write(out, value);
    }
  }

  @Override
  void writeKey(CompactOutput out, Object key) {
    writerOf(key).writeKey(out, key);
  }

  /** Writes a key of a {@code LinkedHashMap} that is no string, as that map's own writer would. */
  void writeOtherKey(CompactOutput out, @Nullable Object key) {
    ((MapWriter) byClass.get(LinkedHashMap.class)).writeKeyOf(out, key);
  }

  ValueWriter writerOf(Object value) {
    return byClass.get(value.getClass());
  }
}
