package io.binformat.jackson.internal.generated;

import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Shape;
import io.binformat.jackson.internal.shape.Shown;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Models a class after the serializer that Jackson has built for it, property by property. */
final class ShownBeans {
  private final Internals mapper;
  private final KnownProperties known;
  private final KnownContainers containers;

  ShownBeans(Internals mapper, KnownProperties known, KnownContainers containers) {
    this.mapper = mapper;
    this.known = known;
    this.containers = containers;
  }

  StructModel model(JavaType type, Shape.Shows shows) {
    JavaType owner = type.withUsage(null);
    List<Property> properties = new ArrayList<>();
    if (type.usage() instanceof Role.Wrapped wrapped) {
      properties.add(computed(wrapped.id(), owner.withUsage(new Role.Variant(null))));
      return new StructModel(type, properties, null);
    }
    if (shows.extras() != null) {
      throw NotKnown.because(type, "has @JsonAnyGetter");
    }
    if (shows.properties().isEmpty() && !showsEmptyBeans()) {
      throw NotKnown.because(type, "has no properties");
    }
    if (type.usage() instanceof Role.WithId typed) {
      properties.add(computed(typed.property(), owner.withUsage(new Role.Id(typed.id()))));
    }
    OptIns optIns = new OptIns(owner, mapper, acceptsOrNull(owner));
    for (Shown shown : shows.properties()) {
      if (shown.inView() && !optIns.hides(shown.name(), shown.member())) {
        properties.add(
            KnownProperties.property(
                shown.name(),
                typeOf(new Internals.Place(owner, shown.name()), shown),
                optIns.tag(shown.name(), shown.member()),
                Access.of(shown.member())));
      }
    }
    return new StructModel(type, properties, null);
  }

  private boolean showsEmptyBeans() {
    try {
      return mapper.json().print(new NoProperties()).startsWith("{");
    } catch (RuntimeException refused) {
      return false;
    }
  }

  /** Public, so that Jackson can look at it from its own module. */
  public static final class NoProperties {}

  /** A builder may have an opt-in. A class that Jackson cannot read is still written. */
  private Shape.@Nullable Accepts acceptsOrNull(JavaType type) {
    try {
      return mapper.json().accepted(type) instanceof Shape.Accepts accepts ? accepts : null;
    } catch (RuntimeException refused) {
      return null;
    }
  }

  /** A property whose writer is given the owner itself. */
  private static Property computed(String name, JavaType type) {
    return KnownProperties.property(name, type, 0, new Access.Getter(Owner.ITSELF, Owner.ITSELF));
  }

  private enum Owner implements Function<Object, @Nullable Object> {
    ITSELF;

    @Override
    public Object apply(Object owner) {
      return owner;
    }
  }

  private JavaType typeOf(Internals.Place place, Shown shown) {
    JavaType type = known.typeOf(place, shown.site(), shown.custom(), Direction.WRITE);
    Shown.Inclusion inclusion = shown.inclusion();
    Predicate<Object> isEmpty = inclusion.isEmpty();
    if (shown.shownAs() != null) {
      throw NotKnown.because(place, "has static typing");
    }
    if (isEmpty != null && (shown.site().coded() || shown.custom() != null)) {
      throw NotKnown.because(place, "is left out where its own serializer says so");
    }
    if (KnownContainers.settled(inclusion.entries()) != containers.entries
        && mayHoldEntries(type)) {
      throw NotKnown.because(place, "has a @JsonInclude of its own for entries");
    }
    if (isEmpty != null && type.usage() == null) {
      isEmpty = containers.emptiness.before(isEmpty);
    }
    return new Omission(inclusion.omitsNull(), isEmpty, inclusion.filter()).on(type);
  }

  /** A property's rule for entries reaches all the maps in it, as far as the next class. */
  private static boolean mayHoldEntries(JavaType type) {
    Class<?> raw = type.raw();
    if (raw == Optional.class || Map.class.isAssignableFrom(raw)) {
      return true;
    }
    JavaType content = JdkTypes.isJdk(raw) || raw.isArray() ? KnownContainers.content(type) : null;
    return content != null ? mayHoldEntries(content) : raw.isInterface() || raw == Object.class;
  }
}
