package io.binformat.jackson.internal.rules;

import io.binformat.BinStruct;
import io.binformat.Complex;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Models each type after what the application's mapper does with it. What it does not positively
 * understand, it declines.
 */
public final class JsonIntrospector implements Introspector {
  private final Json json;
  private final Values values;
  private final Enums enums;
  private final ContainerRules containers;
  private final Hierarchies hierarchies;
  private final Wrappers wrappers;
  private final Beans beans;
  private final boolean isForSchema;

  public JsonIntrospector(Json json) {
    this(json, false);
  }

  private JsonIntrospector(Json json, boolean isForSchema) {
    this.json = json;
    this.isForSchema = isForSchema;
    Trees trees = new Trees(json);
    Emptiness emptiness = new Emptiness(json);
    this.values = new Values(json, trees);
    this.enums = new Enums(json, trees, values);
    this.containers = new ContainerRules(json, values, new Keys(json, values), emptiness);
    this.hierarchies = new Hierarchies(json);
    this.wrappers = new Wrappers(json, values);
    this.beans =
        new Beans(
            json,
            values,
            new Getters(json, trees, emptiness),
            new Setters(json, trees, values),
            isForSchema);
  }

  @Override
  public TypeModel describe(JavaType type, Direction direction) {
    return guarded(type, null, direction);
  }

  @Override
  public TypeModel review(TypeModel standard, Direction direction) {
    return guarded(standard.type(), standard, direction);
  }

  @Override
  public Introspector forCompactSchema() {
    return new JsonIntrospector(json, true);
  }

  /** JSON cannot send one, so neither a handler nor Jackson's writer is ready for it. */
  @Override
  public boolean acceptsNullKeys() {
    return false;
  }

  @Override
  public Object untypedKey(Object key) {
    return Keys.untyped(key);
  }

  @Override
  public boolean readsNullAsZero() {
    return values.parseOrNull(JavaType.of(int.class), "null") != null;
  }

  private TypeModel guarded(JavaType type, @Nullable TypeModel standard, Direction direction) {
    if (standard != null && Usage.of(type).role() == Usage.Role.VERBATIM) {
      return ContainerRules.passOn(standard, Usage.VERBATIM);
    }
    try {
      String setting =
          direction == Direction.READ && json.hasProblemHandler()
              ? "a DeserializationProblemHandler"
              : json.unsupportedSetting();
      if (setting != null) {
        throw Declined.because(type, "its mapper has " + setting, "turn that off, or keep to JSON");
      }
      return modelOrAny(type, standard, direction);
    } catch (Failure e) {
      throw e;
    } catch (RuntimeException e) {
      throw Failure.unmappable(
          "Jackson cannot map " + type.raw().getName() + ": " + e.getMessage(), e);
    }
  }

  private TypeModel modelOrAny(JavaType type, @Nullable TypeModel standard, Direction direction) {
    try {
      return model(type, standard, direction);
    } catch (Failure declined) {
      if (isForSchema
          && (direction == Direction.WRITE ? json.shown(type) : json.accepted(type))
              instanceof Behavior.Coded coded
          && !coded.isStandard()) {
        return new TypeModel.Dynamic(type);
      }
      throw declined;
    }
  }

  private TypeModel model(JavaType type, @Nullable TypeModel standard, Direction direction) {
    Class<?> raw = type.raw();
    if (standard instanceof TypeModel.Converted proxy && HibernateProxies.isProxy(raw)) {
      return wrappers.hibernateProxy(proxy);
    }
    if (Usage.of(type).isKey()) {
      return containers.key(type, standard, direction);
    }
    // These are made for this format, so JSON has no say in them.
    if (standard instanceof TypeModel.SelfMarshalled
        || (standard != null
            && (raw == Complex.class || raw == BinStruct.class || raw == Void.class))) {
      return standard;
    }
    HierarchyModel hierarchy = hierarchies.model(type, standard, direction);
    if (hierarchy != null) {
      return hierarchy;
    }
    if (direction == Direction.WRITE && Usage.of(type).shownAs(type).raw() != raw) {
      // Whatever else it is, a map or an enum too, only the properties of that supertype show.
      return userClass(type, direction);
    }
    if (standard instanceof TypeModel.Dynamic) {
      return values.dynamic(standard, direction);
    }
    if (standard != null && Values.isJdkValue(raw)) {
      return values.model(standard, direction);
    }
    Behavior shape = direction == Direction.WRITE ? json.shown(type) : json.accepted(type);
    if (standard instanceof EnumModel constants && !(json.shown(type) instanceof Behavior.Shows)) {
      return enums.model(constants, direction);
    }
    if (standard != null
        && shape instanceof Behavior.Coded coded
        && coded.isContainer()
        && json.shown(type) instanceof Behavior.Coded) {
      return containers.model(standard, direction);
    }
    return values.isCodedValue(type)
        ? values.throughJson(type, direction)
        : userClass(type, direction);
  }

  private TypeModel userClass(JavaType type, Direction direction) {
    Usage usage = Usage.of(type);
    Behavior accepted = accepted(usage.madeAs(type));
    // Each side of the plain form must take an abstract type for the same class.
    JavaType concrete =
        accepted instanceof Behavior.Accepts made && isAbstract(type)
            ? made.type()
            : usage.shownAs() != null ? usage.madeAs(type) : type;
    Behavior shown = json.shown(usage.shownAs(concrete));
    if (direction == Direction.WRITE) {
      boolean constructible =
          accepted instanceof Behavior.Accepts || accepted instanceof Behavior.Delegates;
      if (isAbstract(type) && !constructible) {
        return new TypeModel.Dynamic(type);
      }
      if (shown instanceof Behavior.Delegates delegates) {
        return wrappers.written(type, delegates);
      }
      if (shown instanceof Behavior.Shows) {
        return beans.model(type, concrete, shown, accepted, direction);
      }
      throw Declined.shape(type, shown, direction);
    }
    if (accepted instanceof Behavior.Coded coded
        && coded.handler().getSimpleName().equals("KotlinObjectSingletonDeserializer")
        && shown instanceof Behavior.Shows shows
        && shows.properties().isEmpty()) {
      return Wrappers.kotlinObject(type);
    }
    if (accepted instanceof Behavior.Abstract) {
      return Hierarchies.unreadable(type);
    }
    if (!(accepted instanceof Behavior.Accepts || accepted instanceof Behavior.Delegates)) {
      throw Declined.shape(type, accepted, direction);
    }
    return accepted instanceof Behavior.Accepts accepts
            && accepts.creator() != null
            && !(shown instanceof Behavior.Delegates)
        ? beans.model(type, concrete, shown, accepted, direction)
        : wrappers.read(type, shown, accepted);
  }

  /** A class that Jackson cannot read may still be written. */
  private Behavior accepted(JavaType type) {
    try {
      return json.accepted(type);
    } catch (RuntimeException e) {
      return new Behavior.Unsupported("a definition that Jackson refuses (" + e.getMessage() + ")");
    }
  }

  private static boolean isAbstract(JavaType type) {
    return Modifier.isAbstract(type.raw().getModifiers())
        && !type.raw().isEnum()
        && !type.raw().isArray();
  }
}
