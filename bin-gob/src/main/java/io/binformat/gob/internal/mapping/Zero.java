package io.binformat.gob.internal.mapping;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.internal.model.EnumIndex;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.TypeModel;
import java.lang.reflect.Array;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a field reads as when the stream leaves it out: Go's zero, or null where the Java type
 * stands for a pointer. It is a record so that the JIT sees through a constant one.
 *
 * @param memoryBytes what making it costs
 * @param standsForNull whether a null may be written as it, as Go writes a nil slice
 */
public record Zero(Supplier<@Nullable Object> maker, long memoryBytes, boolean standsForNull) {
  public static final Zero NULL = new Zero(() -> null, 0, true);
  private static final int CONTAINER_BYTES = 80;

  /** Takes the model for reading, or one for writing if the maker is not called. */
  public static Zero of(TypeModel model, Function<JavaType, TypeModel> models) {
    Class<?> raw = model.type().raw();
    if (model instanceof TypeModel.Converted converted) {
      return new Zero(converted.whenNull(), 0, true);
    } else if (model instanceof SequenceModel sequence) {
      return sequence(sequence, models);
    } else if (model instanceof MapModel map) {
      return new Zero(() -> requireNonNull(map.factory()).apply(0), CONTAINER_BYTES, true);
    } else if (model instanceof EnumModel constants) {
      Object zero = new EnumIndex(constants).zero();
      return zero == null ? NULL : constant(zero);
    } else if (!(model instanceof TypeModel.Scalar)) {
      return NULL;
    } else if (raw == String.class) {
      return new Zero(() -> "", 0, true);
    } else if (raw.isPrimitive()) {
      return constant(requireNonNull(Members.zeroOf(raw)));
    }
    return raw == Duration.class
        ? constant(Duration.ZERO)
        : raw == Complex.class ? constant(new Complex(0, 0)) : NULL;
  }

  private static Zero constant(Object value) {
    return new Zero(() -> value, 0, false);
  }

  private static Zero sequence(SequenceModel model, Function<JavaType, TypeModel> models) {
    int length = model.fixedLength();
    Zero element = length == 0 ? NULL : of(models.apply(model.element()), models);
    return new Zero(
        () -> {
          List<@Nullable Object> elements = new ArrayList<>(length);
          for (int i = 0; i < length; i++) {
            elements.add(element.maker.get());
          }
          return model.type().raw().isAssignableFrom(ArrayList.class)
              ? elements
              : fill(model, elements);
        },
        CONTAINER_BYTES + length * (Long.BYTES + element.memoryBytes),
        length == 0);
  }

  /** Makes the array or the collection of a model for reading. */
  public static Object fill(SequenceModel model, List<@Nullable Object> elements) {
    if (!model.isArray()) {
      Collection<@Nullable Object> collection =
          requireNonNull(model.factory()).apply(elements.size());
      collection.addAll(elements);
      return collection;
    }
    Object array = Array.newInstance(model.element().raw(), elements.size());
    if (array instanceof Object[] objects) {
      return elements.toArray(objects);
    }
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  public @Nullable Object orZero(@Nullable Object value) {
    return value != null ? value : maker.get();
  }
}
