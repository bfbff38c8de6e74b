package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Creator;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.Structs;
import io.binformat.jackson.internal.behavior.Accepted;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the properties of a model for reading. */
final class Setters {
  private final Json json;
  private final Trees trees;
  private final Values values;

  Setters(Json json, Trees trees, Values values) {
    this.json = json;
    this.trees = trees;
    this.values = values;
  }

  static @Nullable Creator creator(Behavior.Accepts accepts, Direction direction) {
    Executable executable = requireNonNull(accepts.creator());
    if (direction == Direction.WRITE && !executable.trySetAccessible()) {
      return null;
    }
    if (direction == Direction.READ
        && Stream.of(executable.getDeclaringClass().getDeclaredMethods())
            .anyMatch(other -> other.getName().equals(executable.getName() + "$default"))) {
      throw Declined.because(
          accepts.type(),
          "its creator is a Kotlin function with default arguments",
          "make the creator a constructor");
    }
    return accepts.build() == null
        ? Creator.of(executable)
        : Creator.ofBuilder(executable, accepts.build());
  }

  Property property(Carriage carriage, Behavior.Accepts accepts, @Nullable TypeIds ids) {
    Property declared = carriage.declared(Direction.READ);
    Accepted accepted = carriage.slot().accepted();
    if (accepted == null) {
      return tagged(carriage, declared, accepts);
    }
    carriage.requireUnderstood(accepted.site(), accepted.custom());
    if (!carriage.throughJson() && !Types.agree(carriage.written(), carriage.read())) {
      throw carriage.declined(
          "it is written as " + carriage.written() + " but read as " + carriage.read(),
          "give both one type");
    }
    TypeIds id = ids != null && accepted.name().equals(ids.property()) ? ids : null;
    Access access = access(carriage, accepted, accepts);
    if (access instanceof Access.Hidden || (id != null && !id.isVisible())) {
      return carriage.hidden(Direction.READ);
    }
    ValueAdapter adapter =
        new ValueAdapter(accepted, carriage.read(), carriage.throughJson() ? trees : null, id);
    if (!carriage.throughJson()
        && adapter.hasRuleForElements()
        && accepted.nulls().content() != Nulls.FAIL) {
      throw carriage.declined(
          "it has contentNulls = " + accepted.nulls().content(), "drop the nulls in the setter");
    }
    Member back = accepted.backReference();
    return new Property(
        declared.name(),
        accepted.aliases(),
        carriage.onWire(Direction.READ),
        declared.tag(),
        access,
        declared.members(),
        // The class itself never sends this one, so its absence must not call the setter.
        carriage.slot().shown() == null && accepted.argument() < 0,
        accepted.required(),
        adapter.isNeeded() ? KotlinValues.unboxing(adapter, carriage) : null,
        back == null ? null : linker(carriage, back));
  }

  /** A property that has no setter of its own, and goes to the any-setter as its JSON would. */
  Property passedOn(Carriage carriage, Property extras) {
    JavaType taken = extras.type().argument(1);
    JavaType leaf = Types.leaf(carriage.read());
    boolean isTree = carriage.throughJson() || leaf.raw() == Object.class;
    Property property = carriage.hidden(Direction.READ).withDefault(true);
    if (!(extras.access() instanceof Access.Setter anySetter)
        || !(isTree || values.isValue(leaf))
        || !(JdkTypes.isJdk(Types.leaf(taken).raw()) || json.isNode(taken.raw()))) {
      // Only a message that has it is declined.
      return property.withAccess(
          new Access.Setter(
              (owner, read) -> {
                throw Declined.because(
                    carriage.owner(),
                    "JSON hands " + property.name() + " to the any-setter",
                    "give it a setter of its own");
              }));
    }
    return property.withAccess(
        new Access.Setter(
            (owner, read) -> {
              String text = isTree || read == null ? trees.toJson(read, leaf) : json.print(read);
              Map<String, @Nullable Object> entry = new LinkedHashMap<>();
              entry.put(property.name(), json.parse(taken, text));
              anySetter.function().set(owner, entry);
            }));
  }

  private static Access access(Carriage carriage, Accepted accepted, Behavior.Accepts accepts) {
    if (accepted.argument() >= 0) {
      return new Access.Argument(accepted.argument());
    }
    if (!(accepted.member() instanceof Method getter) || getter.getParameterCount() > 0) {
      return Access.of(accepted.member());
    }
    if (accepts.type().raw().isRecord()) {
      return Access.HIDDEN;
    }
    Class<?> raw = carriage.read().raw();
    if (!Map.class.isAssignableFrom(raw) && !Collection.class.isAssignableFrom(raw)) {
      throw carriage.declined("it has @JsonMerge", "give it a setter in place of that");
    }
    return new Access.Setter(new Filler(Members.open(getter)));
  }

  /** Jackson may read a property without a setter into the container that its getter gives. */
  private record Filler(Method getter) implements Access.Assignment {
    @Override
    @SuppressWarnings("unchecked") // Both have the getter's type.
    public void set(Object owner, @Nullable Object read) {
      Object target = Members.call(getter, owner);
      if (read instanceof Map<?, ?> entries) {
        Map<Object, Object> map =
            (Map<Object, Object>) requireNonNull(target, "its getter gave null");
        entries.forEach((key, value) -> requireNoMerge(owner, map.put(key, value)));
      } else if (read instanceof Collection<?> elements) {
        elements.forEach(
            ((Collection<Object>) requireNonNull(target, "its getter gave null"))::add);
      }
    }

    private static void requireNoMerge(Object owner, @Nullable Object replaced) {
      if (replaced != null
          && !(replaced instanceof Enum<?>)
          && !Values.isJdkValue(replaced.getClass())) {
        throw Declined.because(
            JavaType.of(owner.getClass()),
            "JSON merges an entry into one that its map already has",
            "give the map a setter");
      }
    }
  }

  private static BiConsumer<Object, Object> linker(Carriage carriage, Member back) {
    Access access = back instanceof Constructor<?> ? Access.HIDDEN : Access.of(back);
    if (access instanceof Access.Hidden || Modifier.isStatic(back.getModifiers())) {
      throw carriage.declined("its back reference is set by a creator", "give that a setter");
    }
    boolean isContainer = Types.content(carriage.read()) != null;
    return (owner, value) -> {
      for (Object child : isContainer ? Types.elements(value) : List.of(value)) {
        if (child != null && back instanceof Field field) {
          Members.set(field, child, owner);
        } else if (child != null) {
          Members.call((Method) back, child, owner);
        }
      }
    };
  }

  /** A field that JSON does not know is set directly, or for a record through its constructor. */
  private static Property tagged(Carriage carriage, Property declared, Behavior.Accepts accepts) {
    Field field = Members.open((Field) requireNonNull(carriage.slot().tagged()));
    Class<?> owner = field.getDeclaringClass();
    if (owner.isRecord()) {
      List<Field> components = Structs.instanceFields(owner);
      if (!(accepts.creator() instanceof Constructor<?> canonical)
          || !List.of(canonical.getParameterTypes())
              .equals(components.stream().map(Field::getType).toList())) {
        throw carriage.declined(
            "it has @BinTag, but the record's creator does not take it",
            "make the canonical constructor the creator");
      }
      return declared.withAccess(new Access.Argument(components.indexOf(field)));
    }
    return accepts.build() == null
        ? declared.withAccess(new Access.OfField(field))
        : new Property(
            declared.name(),
            List.of(),
            declared.type(),
            declared.tag(),
            new Access.Setter((builder, value) -> {}),
            declared.members(),
            false,
            false,
            null,
            (built, value) -> Members.set(field, built, value));
  }
}
