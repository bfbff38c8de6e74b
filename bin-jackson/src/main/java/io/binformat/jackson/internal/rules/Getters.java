package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.Shown;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes the properties of a model for writing. */
final class Getters {
  private final Json json;
  private final Trees trees;
  private final Emptiness emptiness;

  Getters(Json json, Trees trees, Emptiness emptiness) {
    this.json = json;
    this.trees = trees;
    this.emptiness = emptiness;
  }

  /** Takes the property as its member gives it, which is how an ordinary one stays. */
  Property property(Carriage carriage, Property member) {
    Shown shown = carriage.slot().shown();
    Property property = member.withType(carriage.onWire(Direction.WRITE));
    if (shown == null) {
      return property;
    }
    carriage.requireUnderstood(shown.site(), shown.custom());
    if (shown.shownAs() != null && json.typeInfo(Types.leaf(carriage.written())) != null) {
      throw carriage.declined("it has both static typing and @JsonTypeInfo", "remove one of them");
    }
    Function<Object, @Nullable Object> sparse =
        carriage.throughJson() ? throughJson(carriage, shown) : filtered(member, shown.inclusion());
    // What JSON does not leave out, it says aloud: the reader's class may tell a null from nothing.
    if (sparse == null) {
      return property.withDefault(!shown.inclusion().omitsNull());
    }
    return property
        .withDefault(true)
        .withAccess(new Access.Getter(dense(carriage, member, sparse), sparse));
  }

  private Function<Object, @Nullable Object> throughJson(Carriage carriage, Shown shown) {
    JavaType leaf = Types.leaf(carriage.written());
    return owner -> {
      Map<?, ?> fields =
          (Map<?, ?>) requireNonNull(trees.fromJson(shown.print().apply(owner), leaf));
      if (fields.size() > (fields.containsKey(shown.name()) ? 1 : 0)) {
        throw Declined.because(
            carriage.owner(),
            "the serializer of " + shown.name() + " writes other properties too",
            Declined.USE_A_DTO);
      }
      return fields.isEmpty() ? StructModel.ABSENT : fields.get(shown.name());
    };
  }

  /** A getter that applies {@code @JsonInclude}, or null where leaving out nulls is all it does. */
  private @Nullable Function<Object, @Nullable Object> filtered(
      Property member, Shown.Inclusion inclusion) {
    Class<?> raw = member.type().raw();
    Predicate<Object> isEmpty = Emptiness.isNeverEmpty(raw) ? null : inclusion.isEmpty();
    Object filter = inclusion.filter();
    // An empty optional or a null node is said aloud where a null is not.
    boolean mayHoldNull = Types.isOptional(raw) || json.isNode(raw);
    if (isEmpty == null && filter == null && !(inclusion.omitsNull() && mayHoldNull)) {
      return null;
    }
    return owner -> {
      Object value = member.get(owner);
      boolean omitted =
          (filter != null && filter.equals(value))
              || (value == null
                  ? inclusion.omitsNull()
                  : isEmpty != null && emptiness.test(value, isEmpty));
      return omitted ? StructModel.ABSENT : value;
    };
  }

  /**
   * For the plain form and for Go, where a field that is left out reads as null or zero and not as
   * the class's default. There an empty value is written, and any other that JSON leaves out goes
   * as null, unless that would lose the default.
   */
  private static Function<Object, @Nullable Object> dense(
      Carriage carriage, Property member, Function<Object, @Nullable Object> sparse) {
    return owner -> {
      Object shown = sparse.apply(owner);
      if (shown != StructModel.ABSENT) {
        return shown;
      }
      Object value = member.get(owner);
      if (value == null || (carriage.throughJson() && Types.isOptional(value.getClass()))) {
        return null;
      }
      if (tellsNothing(value)) {
        return value;
      }
      if (member.hasDefault() && !(value instanceof Map<?, ?>)) {
        throw Declined.because(
            carriage.owner(),
            "@JsonInclude leaves out "
                + member.name()
                + ", which only the described form under Conventions.JAVA can tell from null",
            "use that, or remove the annotation");
      }
      return value instanceof Map<?, ?> ? Map.of() : null;
    };
  }

  private static boolean tellsNothing(Object value) {
    return value.equals(Types.zeroOfBox(value.getClass()))
        || value.equals("")
        || value.equals(Optional.empty())
        || (value instanceof Collection<?> elements && elements.isEmpty())
        || (value.getClass().isArray() && Array.getLength(value) == 0);
  }
}
