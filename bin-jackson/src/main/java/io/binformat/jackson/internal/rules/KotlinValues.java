package io.binformat.jackson.internal.rules;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Property;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jackson reads a Kotlin value class, such as {@code UInt}, where the JVM takes what it holds. */
final class KotlinValues {
  private KotlinValues() {}

  /** The adapter itself, unless what it gives has to be unboxed for the member. */
  static Property.Adapter unboxing(Property.Adapter adapter, Carriage carriage) {
    Class<?> box = carriage.read().raw();
    if (Carriage.memberType(carriage.owner(), carriage.slot(), Direction.READ).raw() == box) {
      return adapter;
    }
    return Stream.of(box.getMethods())
        .filter(method -> method.getName().equals("unbox-impl"))
        .findFirst()
        .<Property.Adapter>map(unbox -> new Unboxing(adapter, Members.open(unbox)))
        .orElse(adapter);
  }

  private record Unboxing(Property.Adapter adapter, Method unbox) implements Property.Adapter {
    @Override
    public @Nullable Object apply(@Nullable Object read) {
      Object value = adapter.apply(read);
      return unbox.getDeclaringClass().isInstance(value) ? Members.call(unbox, value) : value;
    }
  }
}
