package io.binformat.jackson.internal.generated;

import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Creator;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.jackson.internal.shape.Accepted;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Shape;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Models a class after the deserializer that Jackson has built for it, property by property. */
final class AcceptedBeans {
  private final Internals mapper;
  private final KnownProperties known;

  AcceptedBeans(Internals mapper, KnownProperties known) {
    this.mapper = mapper;
    this.known = known;
  }

  StructModel model(JavaType type, Shape.Accepts accepts) {
    JavaType owner = type.withUsage(null);
    Creator creator = creator(owner, accepts);
    OptIns optIns = new OptIns(owner, mapper, accepts);
    String id = type.usage() instanceof Role.Variant variant ? variant.idProperty() : null;
    List<Property> properties = new ArrayList<>();
    if (id != null) {
      properties.add(hidden(id, 0, List.of()));
    }
    for (Accepted each : inWrittenOrder(owner, accepts)) {
      int tag = optIns.tag(each.name(), each.member());
      boolean isHidden =
          !each.inView()
              || !accepts.names().passes(each.name())
              || optIns.hides(each.name(), each.member());
      if ((isHidden || each.name().equals(id)) && each.required()) {
        throw NotKnown.because(type, "requires " + each.name() + ", which it never gets");
      }
      if (each.name().equals(id) && !each.aliases().isEmpty()) {
        throw NotKnown.because(type, "has an alias for its type id");
      }
      if (!each.name().equals(id)) {
        properties.add(
            isHidden
                ? hidden(each.name(), tag, each.aliases())
                : property(owner, each, tag, creator));
      }
    }
    checkAliases(type, properties, accepts);
    checkUnsetArguments(type, creator, properties);
    return new StructModel(
        type,
        List.copyOf(properties),
        creator,
        null,
        accepts.failsOnUnknown() ? accepts.names().ignored() : null);
  }

  private static Creator creator(JavaType type, Shape.Accepts accepts) {
    Executable executable = accepts.creator();
    if (accepts.extras() != null) {
      throw NotKnown.because(type, "has @JsonAnySetter");
    }
    if (executable == null || executable.isSynthetic() || accepts.type().raw() != type.raw()) {
      throw NotKnown.because(type, "has no plain creator");
    }
    if (accepts.build() != null) {
      if (executable.getParameterCount() > 0) {
        throw NotKnown.because(type, "has a builder that takes arguments");
      }
      return Creator.ofBuilder(executable, accepts.build());
    }
    // Jackson hands the remaining properties to whichever subclass a factory returns.
    if (executable instanceof Method && !Modifier.isFinal(type.raw().getModifiers())) {
      throw NotKnown.because(type, "comes from a factory, and may have subclasses");
    }
    // Jackson keeps values back until the creator has all of its own, and so changes their order.
    List<Accepted> set = accepts.properties().stream().filter(each -> each.argument() < 0).toList();
    if (executable.getParameterCount() > 0
        && set.size() > 1
        && set.stream().anyMatch(each -> each.member() instanceof Method)) {
      throw NotKnown.because(type, "has both a creator with arguments and several setters");
    }
    return Creator.of(executable);
  }

  /** In the order in which the class's own writer sends them, which is then read the fastest. */
  private List<Accepted> inWrittenOrder(JavaType type, Shape.Accepts accepts) {
    List<String> written = new ArrayList<>();
    try {
      if (mapper.json().shown(type) instanceof Shape.Shows shows) {
        shows.properties().forEach(shown -> written.add(shown.name()));
      }
    } catch (RuntimeException refused) {
      // A class that Jackson cannot write is still read.
    }
    return accepts.properties().stream()
        .sorted(Comparator.comparingInt(each -> written.indexOf(each.name())))
        .toList();
  }

  private static Property hidden(String name, int tag, List<String> aliases) {
    return new Property(
        name, aliases, JavaType.OBJECT, tag, Access.HIDDEN, List.of(), false, false, null, null);
  }

  private Property property(JavaType owner, Accepted accepted, int tag, Creator creator) {
    Internals.Place place = new Internals.Place(owner, accepted.name());
    JavaType type = known.typeOf(place, accepted.site(), accepted.custom(), Direction.READ);
    boolean isArgument = accepted.argument() >= 0;
    if (!isArgument
        && accepted.member() instanceof Method getter
        && getter.getParameterCount() == 0) {
      // Jackson fills the collection that a getter gives.
      Access never = new Access.Setter((instance, value) -> {});
      return KnownProperties.property(accepted.name(), type.withUsage(Role.REFUSED), tag, never);
    }
    Nullness nullness =
        new Nullness(
            accepted.nulls().value() != Nulls.SET,
            accepted.nulls().content() != Nulls.SET,
            accepted.required(),
            null);
    if (isArgument) {
      nullness =
          isKotlins(owner)
              ? ofKotlinArgument(place, type, creator, nullness)
              : ofArgument(place, type, nullness);
    }
    boolean isGuarded =
        nullness.refusesNull
            || nullness.refusesNullElements
            || nullness.absent != null
            || type.raw() == Optional.class;
    return new Property(
        accepted.name(),
        accepted.aliases(),
        isGuarded
            ? type.withUsage(
                new Role.Guarded(
                    type, nullness.refusesNull, nullness.refusesNullElements, nullness.absent))
            : type,
        tag,
        isArgument ? new Access.Argument(accepted.argument()) : Access.of(accepted.member()),
        List.of(),
        false,
        nullness.required,
        null,
        null);
  }

  /** Which nulls and absences are not the plain case. See {@link Role.Guarded}. */
  private record Nullness(
      boolean refusesNull, boolean refusesNullElements, boolean required, @Nullable Object absent) {
    Nullness whenAbsent(boolean refused, @Nullable Object value) {
      return new Nullness(refusesNull, refusesNullElements, refused, value);
    }
  }

  private Nullness ofArgument(Internals.Place place, JavaType type, Nullness declared) {
    if (declared.required || declared.refusesNull) {
      return declared.whenAbsent(true, null);
    }
    Object absent;
    try {
      absent = mapper.absentValue(place);
    } catch (RuntimeException refused) {
      return declared.whenAbsent(true, null);
    }
    if (absent == null || absent.equals(Members.zeroOf(type.raw()))) {
      return declared;
    }
    // Any other might be changed by one instance, and so must not be shared.
    return absent.equals(Optional.empty())
        ? declared.whenAbsent(false, absent)
        : declared.whenAbsent(true, null);
  }

  /** Kotlin's module has settings for nulls and for absent containers, which it does not show. */
  private Nullness ofKotlinArgument(
      Internals.Place place, JavaType type, Creator creator, Nullness declared) {
    if (!mapper.hasOwnInstantiator(place.owner())
        || !(creator.executable() instanceof Constructor<?>)) {
      throw NotKnown.because(place, "is Kotlin's, and is not made by its constructor and module");
    }
    boolean isContainer = KnownContainers.content(type) != null;
    boolean hasDefaults = creator.withDefaults() != null;
    return new Nullness(
        declared.refusesNull || declared.required || isContainer || hasDefaults,
        isContainer,
        declared.required
            || declared.refusesNull
            || isContainer
            || (type.raw().isPrimitive() && !hasDefaults),
        null);
  }

  private static boolean isKotlins(JavaType type) {
    return Stream.of(type.raw().getDeclaredAnnotations())
        .anyMatch(each -> each.annotationType().getName().equals("kotlin.Metadata"));
  }

  private static void checkAliases(
      JavaType type, List<Property> properties, Shape.Accepts accepts) {
    Set<String> names = new HashSet<>();
    properties.forEach(property -> names.add(property.name()));
    for (Property property : properties) {
      for (String alias : property.aliases()) {
        if (!alias.equals(property.name())
            && (!names.add(alias) || !accepts.names().passes(alias))) {
          throw NotKnown.because(type, "has another use for the alias " + alias);
        }
      }
    }
  }

  /** An argument that no property sets is null or zero here, and Jackson may give it more. */
  private void checkUnsetArguments(JavaType type, Creator creator, List<Property> properties) {
    Class<?>[] types = creator.executable().getParameterTypes();
    BitSet unset = new BitSet();
    unset.set(0, types.length);
    for (Property property : properties) {
      if (property.access() instanceof Access.Argument argument) {
        unset.clear(argument.index());
      }
    }
    for (int index : unset.stream().toArray()) {
      if (isKotlins(type)
          || !isNullOrZero(types[index])
          || mapper.mindsAbsence(type, index)
          || mapper.changedFeatures(Direction.READ).stream()
              .anyMatch(feature -> feature.endsWith("_CREATOR_PROPERTIES"))) {
        throw NotKnown.because(type, "has an argument that no property sets");
      }
    }
  }

  private boolean isNullOrZero(Class<?> raw) {
    try {
      return Objects.equals(mapper.json().parse(JavaType.of(raw), "null"), Members.zeroOf(raw));
    } catch (RuntimeException refused) {
      return false;
    }
  }
}
