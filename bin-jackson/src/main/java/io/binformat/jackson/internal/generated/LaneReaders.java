package io.binformat.jackson.internal.generated;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.read.Readers;
import io.binformat.internal.compact.read.ValueReader;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Shape;
import io.binformat.jackson.internal.shape.TypeInfo;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds a reader for each type whose JSON the lists account for, and fails for any other. The
 * readers take only the plain case, and fail on anything that Jackson might coerce or refuse.
 */
final class LaneReaders extends Readers {
  private final Known known;
  private final Parts parts;
  private final AcceptedBeans beans;

  LaneReaders(Known known, Parts parts, Settings settings, Models models, BufferPool pool) {
    super(settings, models, pool, false);
    this.known = known;
    this.parts = parts;
    this.beans = new AcceptedBeans(known.mapper(), known.properties());
  }

  @Override
  protected ValueReader build(JavaType type, Lookup<ValueReader> lookup) {
    return Known.guarded(type, () -> buildInRole(type, lookup));
  }

  private ValueReader buildInRole(JavaType type, Lookup<ValueReader> lookup) {
    Object role = type.usage();
    if (role instanceof Role.Guarded guarded) {
      return new GuardedReader(lookup.find(guarded.content()), guarded);
    } else if (role instanceof Role.Formatted formatted) {
      return part(type.withUsage(null), formatted.place());
    } else if (Role.KEY.equals(role)) {
      return build(type, known.keys().model(type, Direction.READ), lookup);
    } else if (Role.VERBATIM.equals(role)) {
      return build(type, requireNonNull(JdkTypes.model(type)), lookup);
    } else if (Role.REFUSED.equals(role)) {
      return new Refusing(type);
    } else if (role != null) {
      return bean(type, known.values().shape(type, Direction.READ), lookup);
    }
    TypeInfo info = known.typeIds().of(type);
    if (info != null) {
      return hierarchy(type, info, lookup);
    }
    TypeModel marshalled = Known.selfMarshalled(type, Direction.READ);
    if (settings.codecs().forType(type) != null) {
      return super.build(type, lookup);
    }
    return marshalled != null ? build(type, marshalled, lookup) : buildUntyped(type, lookup);
  }

  private ValueReader buildUntyped(JavaType type, Lookup<ValueReader> lookup) {
    Class<?> raw = type.raw();
    TypeModel direct = known.values().direct(type, Direction.READ);
    JavaType content = KnownContainers.content(type);
    if (direct != null) {
      return build(type, direct, lookup);
    } else if (KnownValues.isJdkValue(type) || raw == Number.class) {
      return part(type, null);
    } else if (content != null) {
      // A null in an optional is whatever its content makes of one, which may be something.
      if (raw == Optional.class && !Optional.empty().equals(known.values().parse(type, "null"))) {
        throw NotKnown.because(type, "is not empty where it is null");
      }
      return buildWithForward(type, () -> known.containers().model(type, Direction.READ), lookup);
    } else if (raw == Object.class) {
      if (!known.values().readsUntypedAsUsual()) {
        throw NotKnown.because(type, "is read with settings or code of the application's");
      }
      return build(type, new TypeModel.Dynamic(type), lookup);
    }
    Shape shape = known.values().shape(type, Direction.READ);
    if (raw.isEnum()) {
      return constants(type, lookup);
    }
    if (shape instanceof Shape.Delegates by && KnownValues.isJdkValue(by.content())) {
      return fromOneValue(type, by.content());
    }
    if (shape instanceof Shape.Accepts accepts
        && accepts.creator() == null
        && !accepts.scalarCreators().isEmpty()) {
      return fromOneValue(type, JavaType.of(String.class));
    }
    return bean(type, shape, lookup);
  }

  private ValueReader constants(JavaType type, Lookup<ValueReader> lookup) {
    known.annotations().check(type.raw());
    EnumModel named = known.values().constants(type, Direction.READ);
    if (named != null) {
      return build(type, named, lookup);
    }
    if (EnumModel.of(type).isTagged()) {
      throw NotKnown.because(type, "has @BinTag, and code or a format for its names");
    }
    return fromOneValue(type, JavaType.of(String.class));
  }

  /** A class that a creator makes of one single value. */
  private ValueReader fromOneValue(JavaType type, JavaType value) {
    known.annotations().check(type.raw());
    if (!known.values().isJacksons(value, Direction.READ)) {
      throw NotKnown.shape(value, known.values().shape(value, Direction.READ));
    }
    return part(type, null);
  }

  private ValueReader bean(JavaType type, Shape shape, Lookup<ValueReader> lookup) {
    if (!(shape instanceof Shape.Accepts accepts)) {
      throw NotKnown.shape(type, shape);
    }
    if (JdkTypes.isJdk(type.raw())
        || settings.codecs().forType(type) != null
        || Known.selfMarshalled(type, Direction.READ) != null) {
      throw NotKnown.because(type, "is not a plain class");
    }
    known.annotations().check(type.raw());
    if (accepts.build() != null && accepts.creator() != null) {
      known.annotations().check(accepts.creator().getDeclaringClass());
    }
    return buildWithForward(type, () -> beans.model(type, accepts), lookup);
  }

  private ValueReader hierarchy(JavaType base, TypeInfo info, Lookup<ValueReader> lookup) {
    Shape shape = known.values().shape(base, Direction.READ);
    if (!(shape instanceof Shape.Abstract || shape instanceof Shape.Accepts)
        || settings.codecs().forType(base) != null) {
      throw NotKnown.shape(base, shape);
    }
    Map<String, ValueReader> variants = new HashMap<>();
    ValueReader reader = new VariantReader(base, KnownTypeIds.propertyOf(info), variants);
    // Filled before any thread can see it, and after its variants can refer to it.
    lookup.standIn(base, reader);
    known.typeIds().read(base, info).forEach((id, type) -> variants.put(id, lookup.find(type)));
    return reader;
  }

  private ValueReader part(JavaType type, Internals.@Nullable Place place) {
    Object deserializer = known.mapper().deserializer(type, place);
    Shape.Coded coded = Shape.Coded.of(deserializer);
    if (!coded.isStandard()) {
      throw NotKnown.shape(type, coded);
    }
    boolean takesLists = JdkTypes.isJdk(type.raw()) || type.raw().isArray();
    return new ValueReader(type, "a single value", false) {
      @Override
      public @Nullable Object readAfter(CompactInput in, int head) {
        // From an object, Jackson might read whatever else the class has.
        if (Fields.begins(head) || (!takesLists && (Heads.isList(head) || Heads.isPacked(head)))) {
          throw unexpected(in, head);
        }
        in.unreadHead();
        return parts.readPart(in, deserializer);
      }
    };
  }

  private static final class Refusing extends ValueReader {
    Refusing(JavaType target) {
      super(target, "no value", false);
    }

    @Override
    public Object readAfter(CompactInput in, int head) {
      throw unexpected(in, head);
    }
  }
}
