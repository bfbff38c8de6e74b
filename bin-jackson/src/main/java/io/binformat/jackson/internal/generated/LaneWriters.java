package io.binformat.jackson.internal.generated;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.compact.write.ValueWriter;
import io.binformat.internal.compact.write.Writers;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.optin.Marks;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Shape;
import io.binformat.jackson.internal.shape.TypeInfo;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a writer for each type whose JSON the lists account for, and fails for any other. */
final class LaneWriters extends Writers {
  private final Known known;
  private final Parts parts;
  private final ShownBeans beans;

  LaneWriters(Known known, Parts parts, Settings settings, Models models, BufferPool pool) {
    super(settings, models, pool);
    this.known = known;
    this.parts = parts;
    this.beans = new ShownBeans(known.mapper(), known.properties(), known.containers());
  }

  @Override
  protected ValueWriter build(JavaType type, Lookup<ValueWriter> lookup) {
    return Known.guarded(type, () -> buildInRole(type, lookup));
  }

  private ValueWriter buildInRole(JavaType type, Lookup<ValueWriter> lookup) {
    Object role = type.usage();
    if (role instanceof Role.Omitted omitted) {
      return new SmallWriters.Omitting(lookup.find(omitted.content()), omitted.omission());
    } else if (role instanceof Role.Id id) {
      return new SmallWriters.Constant(new Symbol(new Name(id.text(), null)));
    } else if (role instanceof Role.Formatted formatted) {
      return part(type.withUsage(null), formatted.place());
    } else if (Role.KEY.equals(role)) {
      return build(type, known.keys().model(type, Direction.WRITE), lookup);
    } else if (role != null) {
      return bean(type, known.values().shape(type, Direction.WRITE), lookup);
    }
    TypeInfo info = known.typeIds().of(type);
    TypeModel marshalled = Known.selfMarshalled(type, Direction.WRITE);
    boolean isOptedIn = marshalled != null || settings.codecs().forType(type) != null;
    if (info == null) {
      return isOptedIn ? optedIn(type, marshalled, lookup) : buildUntyped(type, lookup);
    }
    return new SmallWriters.ByClass(
        raw -> of(known.typeIds().written(runtimeType(type, raw), info)));
  }

  private ValueWriter optedIn(
      JavaType type, @Nullable TypeModel marshalled, Lookup<ValueWriter> lookup) {
    return marshalled == null || settings.codecs().forType(type) != null
        ? super.build(type, lookup)
        : build(type, marshalled, lookup);
  }

  private ValueWriter buildUntyped(JavaType type, Lookup<ValueWriter> lookup) {
    Class<?> raw = type.raw();
    TypeModel direct = known.values().direct(type, Direction.WRITE);
    if (direct != null) {
      return build(type, direct, lookup);
    } else if (KnownValues.isJdkValue(type)) {
      return part(type, null);
    } else if (KnownContainers.content(type) != null) {
      return container(type, lookup);
    } else if (raw == Object.class || (Modifier.isAbstract(raw.getModifiers()) && !raw.isEnum())) {
      return build(type, new TypeModel.Dynamic(type), lookup);
    }
    Shape shape = known.values().shape(type, Direction.WRITE);
    if (shape instanceof Shape.Delegates delegates) {
      return standIn(type, delegates, lookup);
    }
    if (shape instanceof Shape.Coded coded
        && KnownValues.isSpringData(coded.handler().getName())
        && coded.scalar()) {
      return part(type, null);
    }
    return raw.isEnum() ? constants(type, lookup) : bean(type, shape, lookup);
  }

  private ValueWriter container(JavaType type, Lookup<ValueWriter> lookup) {
    return buildWithForward(type, () -> known.containers().model(type, Direction.WRITE), lookup);
  }

  private ValueWriter constants(JavaType type, Lookup<ValueWriter> lookup) {
    known.annotations().check(type.raw());
    EnumModel named = known.values().constants(type, Direction.WRITE);
    if (named != null) {
      return build(type, named, lookup);
    }
    if (!known.properties().holdsOnlyValues(type, Direction.WRITE)) {
      throw NotKnown.shape(type, known.values().shape(type, Direction.WRITE));
    }
    return part(type, null);
  }

  /** A class that is written as one single value, or a page as Spring Data's DTO. */
  private ValueWriter standIn(JavaType type, Shape.Delegates by, Lookup<ValueWriter> lookup) {
    known.annotations().check(type.raw());
    boolean isPage = KnownValues.isSpringData(by.by());
    boolean isValue =
        KnownValues.isJdkValue(by.content())
            && by.site().isNeutral()
            && !KnownProperties.hasFormat(by.site())
            && !new Marks(type.raw()).hidesAny()
            && !(type.raw().isEnum() && EnumModel.of(type).isTagged());
    if (!isPage && !isValue) {
      throw NotKnown.because(type, "is written as a " + by.content() + " with more to it");
    }
    ValueWriter content = lookup.find(by.content().asBare());
    ValueWriter own =
        new ValueWriter() {
          @Override
          public void write(CompactOutput out, Object value) {
            content.writeNullable(out, by.convert().apply(value));
          }
        };
    return type.raw().isEnum() || Modifier.isFinal(type.raw().getModifiers())
        ? own
        : new SmallWriters.ByClass(raw -> raw == type.raw() ? own : of(runtimeType(type, raw)));
  }

  private ValueWriter bean(JavaType type, Shape shape, Lookup<ValueWriter> lookup) {
    if (!(shape instanceof Shape.Shows shows)) {
      throw NotKnown.shape(type, shape);
    }
    if (JdkTypes.isJdk(type.raw())
        || type.raw().isEnum()
        || HibernateProxies.isProxy(type.raw())
        || settings.codecs().forType(type) != null
        || Known.selfMarshalled(type, Direction.WRITE) != null) {
      throw NotKnown.because(type, "is not a plain class");
    }
    known.annotations().check(type.raw());
    return buildWithForward(type, () -> beans.model(type, shows), lookup);
  }

  /** Jackson's serializer for each runtime class, which must be its own and as plain. */
  private ValueWriter part(JavaType declared, Internals.@Nullable Place place) {
    Function<Class<?>, ValueWriter> forClass =
        raw -> {
          JavaType type = raw == declared.boxed() ? declared : runtimeType(declared, raw);
          Object serializer = known.mapper().serializer(type, place);
          Shape.Coded coded = Shape.Coded.of(serializer);
          if (!coded.isStandard()
              && !(coded.scalar() && KnownValues.isSpringData(coded.handler().getName()))) {
            throw NotKnown.shape(type, coded);
          }
          return new ValueWriter() {
            @Override
            public void write(CompactOutput out, Object value) {
              parts.writePart(out, value, serializer);
            }
          };
        };
    ValueWriter usual = forClass.apply(declared.boxed());
    return Modifier.isFinal(declared.boxed().getModifiers())
        ? usual
        : new SmallWriters.ByClass(forClass);
  }

  /** The type ids of a value go by the type that is declared for it, so this one is bare. */
  @Override
  protected JavaType runtimeType(JavaType declared, Class<?> runtimeClass) {
    Class<?> raw =
        Enum.class.isAssignableFrom(runtimeClass) && !runtimeClass.isEnum()
            ? runtimeClass.getSuperclass()
            : runtimeClass;
    JavaType type = NotKnown.resolved(known.mapper().specialize(declared, raw), raw.getName());
    if (raw != runtimeClass) {
      known.annotations().check(runtimeClass);
    }
    return type.asBare().withUsage(Role.KEY.equals(declared.usage()) ? Role.KEY : null);
  }

  /** Where the usual writers of the classes that a JSON parser makes leave nothing out. */
  @Override
  protected boolean writesUntypedDirectly(JavaType declared) {
    if (declared.raw() != Object.class
        || declared.usage() != null
        || !settings.generateCodecs()
        || known.containers().entries != JsonInclude.Include.ALWAYS) {
      return false;
    }
    try {
      known.keys().model(JavaType.OBJECT, Direction.WRITE);
      known.containers().model(JavaType.of(ArrayList.class), Direction.WRITE);
      known.containers().model(JavaType.of(LinkedHashMap.class), Direction.WRITE);
    } catch (Failure notKnown) {
      return false;
    }
    return Stream.of(ArrayList.class, LinkedHashMap.class)
            .allMatch(raw -> settings.codecs().forType(JavaType.of(raw)) == null)
        && Stream.of(String.class, Integer.class, Long.class, Double.class, Boolean.class)
            .map(JavaType::of)
            .allMatch(
                type ->
                    settings.codecs().forType(type) == null
                        && known.values().direct(type, Direction.WRITE) != null);
  }
}
