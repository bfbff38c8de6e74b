package io.binformat.gob.internal.write;

import io.binformat.gob.GobValue;
import io.binformat.gob.internal.mapping.GoNames;
import io.binformat.gob.internal.value.NamedValue;
import io.binformat.gob.internal.value.NanKey;
import io.binformat.gob.internal.value.Untyped;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.util.List;
import java.util.Map;

/** Writes a value of {@code Object}, an abstract type or a hierarchy: its name, type and value. */
final class InterfaceWriter extends ValueWriter {
  static final JavaType ANY_LIST = JavaType.of(List.class, List.of(JavaType.OBJECT));
  static final JavaType ANY_MAP = JavaType.of(Map.class, List.of(JavaType.OBJECT, JavaType.OBJECT));
  static final JavaType STRING_MAP =
      JavaType.of(Map.class, List.of(JavaType.of(String.class), JavaType.OBJECT));

  private final TypeModel declared;
  private final Writers writers;
  private final ClassCache<ValueWriter> byClass = new ClassCache<>(this::find);

  InterfaceWriter(TypeModel declared, Writers writers) {
    super(GobType.INTERFACE);
    this.declared = declared;
    this.writers = writers;
  }

  @Override
  void write(GobOutput out, Object value) {
    byClass.get(value.getClass()).write(out, value);
  }

  private ValueWriter find(Class<?> runtimeClass) {
    JavaType type = Writers.narrow(declared.type(), runtimeClass).asBare();
    if (HibernateProxies.isProxy(runtimeClass)) {
      // Its model is asked for either way, since the application's JSON may decline it.
      ValueWriter entity = unregistered(type);
      return declared instanceof HierarchyModel
          ? of(GobType.INTERFACE, (out, proxy) -> write(out, HibernateProxies.unwrap(proxy)))
          : entity;
    }
    if (Untyped.class.isAssignableFrom(runtimeClass) || runtimeClass == NamedValue.class) {
      return of(GobType.INTERFACE, this::writeUntyped);
    }
    if (runtimeClass == NanKey.class) {
      return of(GobType.INTERFACE, (out, key) -> write(out, ((NanKey) key).sent()));
    }
    String registered = writers.mapping.registeredName(runtimeClass);
    if (declared instanceof HierarchyModel hierarchy) {
      HierarchyModel.Variant variant = hierarchy.variants().get(hierarchy.indexOf(runtimeClass));
      Class<?> named = variant.type().raw();
      if (registered == null && !(writers.model(variant.type()) instanceof TypeModel.Dynamic)) {
        String name = writers.mapping.registeredName(named);
        return named(name != null ? name : variant.name(), writers.of(variant.type()));
      }
    }
    return registered != null ? named(registered, writers.of(type)) : unregistered(type);
  }

  private ValueWriter unregistered(JavaType type) {
    TypeModel model = writers.model(type);
    if (model instanceof TypeModel.Converted converted) {
      ValueWriter any = writers.of(JavaType.OBJECT.withUsage(converted.content().usage()));
      return of(
          GobType.INTERFACE,
          (out, value) -> any.writeElement(out, converted.unwrap().apply(value)));
    }
    if (model instanceof MapModel) {
      ValueWriter byString =
          named(GoNames.STRING_MAP, writers.of(STRING_MAP.withUsage(type.usage())));
      ValueWriter byAny = named(GoNames.ANY_MAP, writers.of(ANY_MAP.withUsage(type.usage())));
      return of(
          GobType.INTERFACE,
          (out, map) -> (hasStringKeys((Map<?, ?>) map) ? byString : byAny).write(out, map));
    }
    if (model instanceof SequenceModel sequence
        && !sequence.element().raw().isPrimitive()
        && type.raw() != String[].class) {
      return named(GoNames.ANY_SLICE, writers.of(ANY_LIST.withUsage(type.usage())));
    }
    ValueWriter writer = asTextOrItself(type, model);
    String name = GoNames.nameOf(type.raw(), writer.type);
    if (name == null) {
      throw Failure.unmappable(
          type.raw().getName()
              + " is in an interface but has no name for Go; declare its type, as in new TypeRef<List<Order>>() {}, or call register(\"main."
              + type.raw().getSimpleName()
              + "\", "
              + type.raw().getSimpleName()
              + ".class)");
    }
    return named(name, writer);
  }

  /**
   * Go must register {@code time.Time} before it can read one in an interface, and a timestamp in
   * an error body should not need that. An {@code OffsetDateTime} is what Go's own are read as, so
   * it stays one.
   */
  private ValueWriter asTextOrItself(JavaType type, TypeModel model) {
    Times times = model instanceof TypeModel.Scalar ? Times.of(type.raw()) : null;
    if (times != null && times != Times.OFFSET_DATE_TIME) {
      return ScalarWriters.text(times::print);
    }
    return type.raw() == Character.class ? ScalarWriters.text(Object::toString) : writers.of(type);
  }

  static boolean hasStringKeys(Map<?, ?> map) {
    return map.keySet().stream().allMatch(String.class::isInstance);
  }

  private void writeUntyped(GobOutput out, Object value) {
    if (value instanceof NamedValue given) {
      named(given.registeredName(), contentWriter(given)).write(out, given.value());
      return;
    }
    Untyped untyped = (Untyped) value;
    String name = untyped.registeredName();
    Object usage = declared.type().usage();
    // Where the introspector has a rule for this place, a list or a map must pass it like any
    // other.
    if (name != null && (usage == null || value instanceof GobValue)) {
      named(name, new UntypedWriter(untyped.type(), writers)).write(out, value);
    } else if (value instanceof GobValue) {
      throw Failure.mismatch(
          "Expected a name for "
              + untyped.type()
              + ", which was not read from an interface; give it one with GobValue.of");
    } else {
      unregistered((value instanceof Map<?, ?> ? ANY_MAP : ANY_LIST).withUsage(usage))
          .write(out, value);
    }
  }

  private ValueWriter contentWriter(NamedValue given) {
    Object content = given.value();
    GobType predeclared = GoNames.predeclaredType(given.registeredName());
    if (predeclared != null) {
      return new UntypedWriter(predeclared, writers);
    }
    if (content instanceof Untyped untyped) {
      return new UntypedWriter(untyped.type(), writers);
    }
    boolean stringKeys =
        content instanceof Map<?, ?> map
            && hasStringKeys(map)
            && !given.registeredName().equals(GoNames.ANY_MAP);
    return writers.of(stringKeys ? STRING_MAP : JavaType.of(content.getClass()).asBare());
  }

  private static ValueWriter named(String name, ValueWriter writer) {
    if (writer.type == GobType.INTERFACE) {
      throw Failure.unmappable(
          "The value named " + Failure.quote(name) + " has no concrete type to write");
    }
    return of(
        GobType.INTERFACE,
        (out, value) -> {
          int countAt = out.beginInterface(name, writer.type);
          writer.write(out, value);
          out.endInterface(countAt);
        });
  }
}
