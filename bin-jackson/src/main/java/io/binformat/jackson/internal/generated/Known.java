package io.binformat.jackson.internal.generated;

import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.SelfMarshalling;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Internals;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All the lists of one mapper. */
record Known(
    Internals mapper,
    KnownAnnotations annotations,
    KnownValues values,
    KnownContainers containers,
    KnownKeys keys,
    KnownTypeIds typeIds,
    KnownProperties properties) {

  static Known of(Internals mapper, CustomCodecs codecs) {
    KnownAnnotations annotations = new KnownAnnotations(mapper);
    KnownValues values = new KnownValues(mapper);
    return new Known(
        mapper,
        annotations,
        values,
        new KnownContainers(mapper, values, annotations),
        new KnownKeys(mapper.json(), values, annotations),
        new KnownTypeIds(mapper, annotations),
        new KnownProperties(mapper, values, codecs));
  }

  /** The model of a type that is made for bin, and in which JSON has no say; null for others. */
  static @Nullable TypeModel selfMarshalled(JavaType type, Direction direction) {
    return JdkTypes.isJdk(type.raw()) || type.raw().isArray()
        ? null
        : SelfMarshalling.model(type, direction);
  }

  /** Runs a step that asks Jackson, whose refusal then leaves the type to Jackson. */
  static <T> T guarded(JavaType type, Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException e) {
      throw e instanceof Failure failure && failure.isUnmappable()
          ? failure
          : NotKnown.because(type, "is refused by Jackson: " + e.getMessage());
    }
  }
}
