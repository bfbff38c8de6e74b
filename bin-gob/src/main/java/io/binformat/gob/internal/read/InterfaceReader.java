package io.binformat.gob.internal.read;

import io.binformat.gob.GobValue;
import io.binformat.gob.internal.mapping.GoNames;
import io.binformat.gob.internal.value.NamedValue;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads an interface value. Its name picks a class only among those that were registered and the
 * variants of the declared hierarchy.
 */
final class InterfaceReader implements ValueReader {
  private static final int MEMORY_BYTES = 32;

  private final TypeModel model;
  private final Plans plans;

  /** Holds only names that are known, so a stream cannot make it grow. */
  private final Map<String, JavaType> targets = new ConcurrentHashMap<>();

  InterfaceReader(TypeModel model, Plans plans) {
    this.model = model;
    this.plans = plans;
  }

  @Override
  public @Nullable Object read(Decoding in) {
    return read(in, in.readName());
  }

  /** Reads for a container without a class, which keeps a name that the value would lose. */
  @Nullable Object readAsSent(Decoding in) {
    String name = in.readName();
    Object value = read(in, name);
    if (value == null || !GoNames.isLostIn(value, name)) {
      return value;
    }
    in.charge(MEMORY_BYTES);
    return new NamedValue(name, value);
  }

  private @Nullable Object read(Decoding in, String name) {
    JavaType declared = model.type();
    if (name.isEmpty()) {
      if (declared.raw().isPrimitive()) {
        throw Failure.mismatch(
            "Expected " + declared + " but found nil; use its box to allow that");
      }
      return null;
    }
    in.enter();
    in.charge((long) MEMORY_BYTES + name.length());
    GobType wire = in.readType(true);
    JavaType target = targets.get(name);
    if (target == null && (target = find(name)) != null) {
      targets.put(name, target);
    }
    Object value;
    if (target != null) {
      value = in.read(wire, target);
    } else if (model instanceof TypeModel.Dynamic) {
      value = new UntypedReader(wire, declared, plans).readNamed(in, name);
    } else {
      value = in.read(wire, declared);
    }
    in.leave();
    return value;
  }

  /** The type that a name stands for; null if it says nothing. */
  private @Nullable JavaType find(String name) {
    JavaType declared = model.type();
    Class<?> registered = plans.mapping.registeredClass(name);
    if (GobValue.class.isAssignableFrom(declared.raw())) {
      return null;
    }
    if (model instanceof HierarchyModel hierarchy) {
      return variant(hierarchy, name, registered);
    }
    if (registered != null
        && (model instanceof TypeModel.Dynamic || model instanceof StructModel)) {
      JavaType narrowed = narrow(name, registered);
      return model instanceof StructModel ? declared : narrowed;
    }
    if (!(model instanceof TypeModel.Dynamic)) {
      return null;
    }
    if (!JdkTypes.isJdk(declared.raw())) {
      throw unknown(name);
    }
    JavaType standard = GoNames.javaType(name);
    return standard == null ? null : narrow(name, standard.raw());
  }

  private JavaType variant(HierarchyModel hierarchy, String name, @Nullable Class<?> registered) {
    if (registered != null) {
      JavaType narrowed = narrow(name, registered);
      JavaType variant = hierarchy.variants().get(hierarchy.indexOf(registered)).type();
      return variant.raw() == registered ? variant : narrowed;
    }
    for (HierarchyModel.Variant variant : hierarchy.variants()) {
      if (hierarchy.allows(variant)
          && (variant.name().equals(name) || variant.aliases().contains(name))) {
        return variant.type();
      }
    }
    throw unknown(name);
  }

  private JavaType narrow(String name, Class<?> named) {
    if (!model.type().raw().isAssignableFrom(named)) {
      throw Failure.mismatch(
          "Expected "
              + model.type()
              + " but found "
              + Failure.quote(name)
              + ", which is a "
              + named.getSimpleName());
    }
    return model.type().narrowTo(named).asBare();
  }

  private Failure unknown(String name) {
    return Failure.mismatch(
        "Expected a known kind of "
            + model.type()
            + " but found "
            + Failure.quote(name)
            + "; give its class that name with register()");
  }
}
