package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.internal.mapping.Handles;
import io.binformat.gob.internal.mapping.Primitive;
import io.binformat.gob.internal.mapping.Zero;
import io.binformat.internal.codec.Flow;
import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Creator;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Generates {@link Assembler#assemble}, with a local for each property:
 *
 * <pre>{@code
 * try {
 *   for (int field = -1; ; ) {
 *     current = -1;
 *     switch (plan.slot(field = plan.next(in, field))) {
 *       case 0: current = 0; value0 = plan.reader(field).readLong(in); continue;
 *       case 1: current = 1; value1 = plan.reader(field).read(in); continue;
 *       case 2: ignored = plan.reader(field).read(in); continue;
 *     }
 *     break;
 *   }
 *   value1 = ZERO1.orZero(value1); // or plan.orZeroOfField(in, 1, value1)
 *   Object instance = new Order(value0);
 *   current = 1;
 *   instance.note = value1;
 *   return instance;
 * } catch (Throwable e) {
 *   throw failed(e, current);
 * }
 * }</pre>
 */
final class AssemblerGenerator {
  /** Keeps the method under the 8,000 bytes that HotSpot compiles. */
  private static final int MAX_SLOTS = 100;

  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private final StructTarget target;
  private final GeneratedClass generated;
  private final Local in;
  private final Local plan;
  private final Local field;
  private final Local current;
  private final Local instance;
  private final List<Local> values = new ArrayList<>();

  private AssemblerGenerator(StructTarget target) {
    this.target = target;
    generated = new GeneratedClass(LOOKUP, Assembler.class, target.model.type().raw(), "assemble");
    in = generated.parameter(0);
    plan = generated.parameter(1);
    field = generated.newLocal(int.class);
    current = generated.newLocal(int.class);
    instance = generated.newLocal(Object.class);
    for (Property property : target.slots) {
      Primitive primitive = Primitive.of(property.type());
      values.add(generated.newLocal(primitive != null ? primitive.type : Object.class));
    }
  }

  /** Factories, builders and properties with code of their own are left to reflection. */
  static boolean suits(StructModel model) {
    Creator creator = requireNonNull(model.creator());
    long argumentCount =
        model.properties().stream()
            .filter(property -> property.access() instanceof Access.Argument)
            .count();
    return creator.executable() instanceof Constructor<?>
        && creator.build() == null
        && creator.executable().getParameterCount() == argumentCount
        && model.extras() == null
        && model.properties().size() <= MAX_SLOTS
        && model.properties().stream()
            .allMatch(
                property ->
                    property.adapter() == null
                        && property.link() == null
                        && !property.hasDefault()
                        && !(property.access() instanceof Access.Setter)
                        && !(property.isHidden() && property.required()));
  }

  static Assembler generate(StructTarget target) {
    AssemblerGenerator generator = new AssemblerGenerator(target);
    Flow.returnOrReport(generator.generated, Object.class, generator.current, generator::emit);
    try {
      return (Assembler) generator.generated.instantiate(target);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(target.model.type().raw(), e);
    }
  }

  private void emit() {
    List<Runnable> cases = new ArrayList<>();
    IntStream.range(0, values.size())
        .forEach(
            slot ->
                cases.add(
                    () ->
                        emitRead(
                            slot, values.get(slot), Primitive.of(target.slots.get(slot).type()))));
    cases.add(() -> emitRead(-1, instance, null));
    generated.set(field, -1);
    Flow.repeatSwitch(generated, this::emitNextSlot, cases);
    emitConstruction();
    generated.load(instance);
  }

  private void emitNextSlot() {
    generated.set(current, -1);
    List.of(plan, in, field).forEach(generated::load);
    generated.call(StructPlan.class, "next");
    generated.store(field);
    List.of(plan, field).forEach(generated::load);
    generated.call(StructPlan.class, "slot");
  }

  private void emitRead(int slot, Local value, @Nullable Primitive primitive) {
    generated.set(current, slot);
    List.of(plan, field).forEach(generated::load);
    generated.call(StructPlan.class, "reader");
    generated.load(in);
    generated.call(ValueReader.class, primitive == null ? "read" : "read" + primitive.suffix);
    generated.store(value);
  }

  private void emitConstruction() {
    Constructor<?> constructor =
        (Constructor<?>) requireNonNull(target.model.creator()).executable();
    Local[] arguments = new Local[constructor.getParameterCount()];
    for (int slot = 0; slot < values.size(); slot++) {
      Local value = values.get(slot);
      if (target.isUntyped(slot)) {
        generated.set(field, slot);
        List.of(plan, in, field, value).forEach(generated::load);
        generated.call(StructPlan.class, "orZeroOfField");
        generated.store(value);
      } else if (!value.type().isPrimitive()) {
        generated.constant(Zero.class, target.zeros.get(slot));
        generated.load(value);
        generated.call(Zero.class, "orZero");
        generated.store(value);
      }
      if (target.slots.get(slot).access() instanceof Access.Argument argument) {
        arguments[argument.index()] = value;
      }
    }
    generated.invoke(Handles.constructor(constructor), Object.class, List.of(arguments));
    generated.store(instance);
    for (int slot = 0; slot < values.size(); slot++) {
      MethodHandle setter = Handles.setter(target.slots.get(slot).access());
      if (setter != null) {
        generated.set(current, slot);
        generated.invoke(setter, void.class, List.of(instance, values.get(slot)));
      }
    }
  }
}
