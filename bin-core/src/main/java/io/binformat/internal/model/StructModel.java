package io.binformat.internal.model;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.io.Failure;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record or a class with properties.
 *
 * @param properties in the order that numbers them by position; the same in both directions
 * @param creator null in a model for writing
 * @param extras a property of type {@code Map<String, V>} whose entries stand beside the others
 * @param knownNames if not null, a field that is neither a property nor named here is an error
 */
public record StructModel(
    JavaType type,
    List<Property> properties,
    @Nullable Creator creator,
    @Nullable Property extras,
    @Nullable Set<String> knownNames)
    implements TypeModel {
  /** Stands in {@link #instantiate} for a property that the message does not mention. */
  public static final Object ABSENT = new Object();

  public StructModel(JavaType type, List<Property> properties, @Nullable Creator creator) {
    this(type, List.copyOf(properties), creator, null, null);
  }

  /** The properties, and then the extras if there are any. */
  public List<Property> slots() {
    return extras == null
        ? properties
        : Stream.concat(properties.stream(), Stream.of(extras)).toList();
  }

  /** Returns an array for {@link #instantiate}, with everything absent. */
  public @Nullable Object[] newValues() {
    @Nullable Object[] values = new Object[properties.size() + (extras == null ? 0 : 1)];
    Arrays.fill(values, ABSENT);
    return values;
  }

  /** Makes an instance by reflection from one value for each of the {@link #slots}. */
  public Object instantiate(@Nullable Object[] values) {
    Creator maker = requireNonNull(creator);
    @Nullable Object[] arguments = new Object[maker.executable().getParameterCount()];
    boolean[] given = new boolean[arguments.length];
    for (int i = 0; i < values.length; i++) {
      Property property = slot(i);
      values[i] = adapt(property, values[i]);
      if (values[i] != ABSENT && !property.isHidden()) {
        if (property.access() instanceof Access.Argument argument) {
          arguments[argument.index()] = values[i];
          given[argument.index()] = true;
        }
      } else if (property.required()) {
        throw Failure.mismatch(
            "Expected the required property "
                + property.name()
                + " of "
                + type
                + " but it is absent");
      }
    }
    Object instance = assign(maker.create(arguments, given), values, maker.build());
    for (int i = 0; i < values.length; i++) {
      BiConsumer<Object, Object> link = slot(i).link();
      Object value = values[i];
      if (link != null && value != null && value != ABSENT) {
        link.accept(instance, value);
      }
    }
    return instance;
  }

  private Object assign(Object created, @Nullable Object[] values, @Nullable Method build) {
    Object target = created;
    for (int i = 0; i < values.length; i++) {
      if (values[i] != ABSENT) {
        try {
          Object result = slot(i).set(target, values[i]);
          if (build != null && result != null && build.getDeclaringClass().isInstance(result)) {
            target = result;
          }
        } catch (RuntimeException e) {
          throw Failure.of(e).inProperty(slot(i).name());
        }
      }
    }
    return build == null
        ? target
        : requireNonNull(Members.call(build, target), "the builder returned null");
  }

  private static @Nullable Object adapt(Property property, @Nullable Object value) {
    Property.Adapter adapter = property.adapter();
    try {
      return adapter == null ? value : adapter.apply(value);
    } catch (RuntimeException e) {
      throw Failure.of(e).inProperty(property.name());
    }
  }

  private Property slot(int index) {
    return index < properties.size() ? properties.get(index) : requireNonNull(extras);
  }
}
