package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LOR;

import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Creator;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Emits the making of an instance, in one of two ways: a creator that takes nothing, and then a
 * setter for each value as it arrives; or one creator that takes them all.
 */
final class Construction {
  /** Keeps a method under the 8,000 bytes that HotSpot compiles, and the properties in one long. */
  static final int MAX_PROPERTIES = 64;

  private final RecordPlan plan;
  private final Creator creator;
  private final GeneratedClass generated;
  private final MethodVisitor code;
  private final MethodHandle create;
  private final @Nullable MethodHandle build;
  private final @Nullable MethodHandle[] setters;
  private final List<Local> values = new ArrayList<>();
  private final Local instance;
  private final Local seen;

  /** Anything else, such as a property with code of its own, is left to reflection. */
  static boolean suits(RecordPlan plan) {
    Creator creator = requireNonNull(plan.model.creator());
    int parameterCount = creator.executable().getParameterCount();
    for (Property property : plan.properties) {
      Access access = property.access();
      boolean suits =
          parameterCount > 0
              ? access instanceof Access.Argument && creator.build() == null
              : (access instanceof Access.OfField || access instanceof Access.OfMethod)
                  && !property.required();
      if ((!suits && !property.isHidden())
          || property.adapter() != null
          || property.link() != null) {
        return false;
      }
    }
    return plan.model.extras() == null
        && Math.max(plan.properties.size(), parameterCount) <= MAX_PROPERTIES;
  }

  Construction(RecordPlan plan, GeneratedClass generated, MethodHandles.Lookup lookup)
      throws IllegalAccessException {
    this.plan = plan;
    this.creator = requireNonNull(plan.model.creator());
    this.generated = generated;
    this.code = generated.code();
    this.create =
        creator.executable() instanceof Constructor<?> constructor
            ? lookup.unreflectConstructor(constructor)
            : lookup.unreflect((Method) creator.executable());
    this.build = creator.build() == null ? null : lookup.unreflect(creator.build());
    this.setters = new MethodHandle[plan.properties.size()];
    for (int i = 0; i < setters.length; i++) {
      Property property = plan.properties.get(i);
      Class<?> raw = property.type().raw();
      values.add(generated.newLocal(Primitive.of(raw) != null ? raw : Object.class));
      setters[i] =
          property.access() instanceof Access.OfField of
              ? lookup.unreflectSetter(of.field())
              : property.access() instanceof Access.OfMethod of
                  ? lookup.unreflect(of.method())
                  : null;
    }
    this.instance = generated.newLocal(Object.class);
    this.seen = generated.newLocal(long.class);
  }

  Local value(int property) {
    return values.get(property);
  }

  private boolean takesArguments() {
    return creator.executable().getParameterCount() > 0;
  }

  /** {@code Object instance = new Order();}, where the creator takes nothing. */
  void emitStart() {
    if (!takesArguments()) {
      emitMaking(create, List.of());
      generated.store(instance);
    }
  }

  /**
   * Emits one of these.
   *
   * <pre>{@code
   * seen |= 1L << 2;
   * instance.setNote(value2);
   * instance = goOnWith(instance.note(value2), instance); // a builder
   * }</pre>
   */
  void emitArrival(int property) {
    MethodHandle setter = setters[property];
    List<Local> arguments = List.of(instance, values.get(property));
    if (setter == null) {
      generated.load(seen);
      code.visitLdcInsn(1L << property);
      code.visitInsn(LOR);
      generated.store(seen);
    } else if (creator.build() == null) {
      generated.invoke(setter, void.class, arguments);
    } else {
      generated.invoke(setter, Object.class, arguments);
      generated.load(instance);
      generated.constant(Class.class, creator.build().getDeclaringClass());
      generated.call(Construction.class, "goOnWith");
      generated.store(instance);
    }
  }

  /**
   * Emits one of these.
   *
   * <pre>{@code
   * return instance; // or instance.build()
   *
   * if ((seen & NEEDED) == NEEDED) return new Order(value0, value1);
   * return handOver(PLAN, new Object[] {value0, value1}, seen);
   * }</pre>
   */
  void emitReturn() {
    if (!takesArguments()) {
      if (build == null) {
        generated.load(instance);
      } else {
        emitMaking(build, List.of(instance));
      }
      code.visitInsn(ARETURN);
      return;
    }
    long needed = neededProperties();
    Label lacksSome = new Label();
    generated.load(seen);
    code.visitLdcInsn(needed);
    code.visitInsn(LAND);
    code.visitLdcInsn(needed);
    code.visitInsn(LCMP);
    code.visitJumpInsn(IFNE, lacksSome);
    emitMaking(create, arguments());
    code.visitInsn(ARETURN);
    code.visitLabel(lacksSome);
    emitHandOver();
  }

  private void emitMaking(MethodHandle maker, List<Local> arguments) {
    generated.invoke(maker, Object.class, arguments);
    generated.call(Construction.class, "made");
  }

  private List<Local> arguments() {
    Class<?>[] types = creator.executable().getParameterTypes();
    Local[] arguments = new Local[types.length];
    for (int i = 0; i < values.size(); i++) {
      if (plan.properties.get(i).access() instanceof Access.Argument argument) {
        arguments[argument.index()] = values.get(i);
      }
    }
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] == null) {
        arguments[i] = generated.newLocal(types[i].isPrimitive() ? types[i] : Object.class);
      }
    }
    return List.of(arguments);
  }

  private void emitHandOver() {
    generated.constant(RecordPlan.class, plan);
    code.visitLdcInsn(values.size());
    code.visitTypeInsn(ANEWARRAY, "java/lang/Object");
    for (int i = 0; i < values.size(); i++) {
      code.visitInsn(DUP);
      code.visitLdcInsn(i);
      generated.load(values.get(i));
      generated.box(values.get(i).type());
      code.visitInsn(AASTORE);
    }
    generated.load(seen);
    generated.call(Construction.class, "handOver");
    code.visitInsn(ARETURN);
  }

  /** The properties for which a null or a zero will not do where they are absent. */
  private long neededProperties() {
    long needed = 0;
    int argumentCount = 0;
    for (int i = 0; i < values.size(); i++) {
      Property property = plan.properties.get(i);
      boolean isBoxed = property.type().raw().isPrimitive() && !values.get(i).type().isPrimitive();
      argumentCount += property.isHidden() ? 0 : 1;
      if (property.required()
          || (!property.isHidden()
              && (creator.withDefaults() != null || isBoxed || plan.hasAbsentValue(i)))) {
        needed |= 1L << i;
      }
    }
    // An argument that no message sets has Kotlin's default, which only the plan can ask for.
    boolean alwaysLacks =
        creator.withDefaults() != null && argumentCount < creator.executable().getParameterCount();
    return alwaysLacks ? -1L : needed;
  }

  // Generated code calls the rest.

  static Object made(@Nullable Object instance) {
    if (instance == null) {
      throw Failure.mismatch("A factory or a builder returned null");
    }
    return instance;
  }

  /** A builder's setter may give another builder to go on with. */
  static Object goOnWith(@Nullable Object returned, Object builder, Class<?> builderClass) {
    return returned != null && builderClass.isInstance(returned) ? returned : builder;
  }

  static Object handOver(RecordPlan plan, @Nullable Object[] values, long seen) {
    for (int i = 0; i < values.length; i++) {
      if ((seen & (1L << i)) == 0) {
        values[i] = StructModel.ABSENT;
      }
    }
    return plan.instantiate(values, null);
  }
}
