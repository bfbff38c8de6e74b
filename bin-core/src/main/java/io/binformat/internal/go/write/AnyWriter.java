package io.binformat.internal.go.write;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.RawStruct;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes a value of type any: described, by its runtime class. */
final class AnyWriter extends ValueWriter {
  private final ClassCache<ValueWriter> byClass;
  private final boolean shortcut;

  AnyWriter(JavaType declared, Writers described) {
    this(
        new ClassCache<>(runtimeClass -> find(declared, runtimeClass, described)),
        declared.raw() == Object.class
            && declared.usage() == null
            && described.settings.hasUsualUntypedValues(described.models));
  }

  private AnyWriter(ClassCache<ValueWriter> byClass, boolean shortcut) {
    super(WireType.ANY);
    this.byClass = byClass;
    this.shortcut = shortcut;
  }

  /** A struct without a class has only its described bytes, so it is of type any in both forms. */
  static ValueWriter forRawStructs() {
    ValueWriter raw =
        new ValueWriter(WireType.STRUCT) {
          @Override
          void write(Output out, Object value) {
            ((RawStruct) value).writePayload(out);
          }
        };
    return new AnyWriter(new ClassCache<>(runtimeClass -> raw), false);
  }

  private static ValueWriter find(JavaType declared, Class<?> runtimeClass, Writers writers) {
    if (!declared.raw().isAssignableFrom(runtimeClass)) {
      throw Failure.mismatch(
          "Expected an instance of " + declared + " but found one of " + runtimeClass.getName());
    }
    if (holdsTexts(runtimeClass)) {
      return writers.of(JavaType.of(Object[].class));
    }
    JavaType narrowed = declared.narrowTo(runtimeClass);
    JavaType type = declared.bare() ? narrowed.asBare() : narrowed;
    ValueWriter writer = writers.of(type);
    if (writer instanceof AnyWriter && !RawStruct.class.isAssignableFrom(runtimeClass)) {
      throw Failure.unmappable("A bare " + runtimeClass.getName() + " has nothing to write");
    }
    if (writer instanceof CustomWriter<?>
        || RawStruct.class.isAssignableFrom(runtimeClass)
        || !(writers.models.of(type, Direction.WRITE) instanceof TypeModel.Scalar scalar)) {
      return writer;
    }
    // A reader without a class would take these for bytes or numbers, so they go as text.
    return switch (scalar.sort()) {
      case TIME -> ScalarWriters.text(requireNonNull(Times.of(runtimeClass))::print);
      case UUID, DURATION -> ScalarWriters.text(Object::toString);
      default -> runtimeClass == Character.class ? ScalarWriters.text(Object::toString) : writer;
    };
  }

  /** Whether this is an array of values that each go as text here. */
  private static boolean holdsTexts(Class<?> type) {
    Class<?> element = type.getComponentType();
    return element != null
        && (element == UUID.class
            || element == Duration.class
            || element == Character.class
            || Times.of(element) != null
            || holdsTexts(element));
  }

  @Override
  void write(Output out, Object value) {
    if (shortcut) {
      new UntypedWriter(out, this).write(value);
    } else {
      writeByClass(out, value);
    }
  }

  void writeByClass(Output out, Object value) {
    byClass.get(value.getClass()).writeDescribed(out, value);
  }

  @Override
  public void writeDescribed(Output out, @Nullable Object value) {
    writePayload(out, value);
  }
}
