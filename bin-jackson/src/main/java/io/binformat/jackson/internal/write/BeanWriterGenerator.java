package io.binformat.jackson.internal.write;

import io.binformat.internal.codec.Flow;
import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Shape;
import io.binformat.jackson.internal.tokens.Level;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Generates {@link BeanWriter#write} as straight-line code. A wide class has parts, which are given
 * the level and leave out the first and the last line.
 *
 * <pre>{@code
 * if ((level = begin(call, outer, bean, SHAPE)) == null) return;
 * try {
 *   property = 0; // then one block for each, as in emitProperty
 * } catch (Throwable e) {
 *   throw failed(e, property, call, bean);
 * }
 * end(call, level);
 * }</pre>
 */
final class BeanWriterGenerator {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  /** HotSpot inlines little into a long method. */
  private static final int PROPERTIES_PER_PART = 32;

  /** A field that needs no choice of a writer. */
  record LeafField(LeafWriters.Leaf leaf, int nameHash, int nullHead) {
    /** Null for any other property. */
    static @Nullable LeafField of(PropertyWriter property) {
      if (property instanceof PropertyWriter.Usual usual && usual.leaf() != null) {
        boolean omitsNull = usual.omission().omitsNull();
        if (usual.omission().filter() == null && (omitsNull || usual.slot().hasUsualNull())) {
          return new LeafField(
              usual.leaf(), usual.name().hashCode(), omitsNull ? Heads.ABSENT : Heads.NULL);
        }
      }
      return null;
    }

    /** Returns the writer for generated code to call, where the JIT knows its class. */
    ValueWriter begin(WriteCall call, @Nullable Object value) {
      if (value == null) {
        call.out.writeByte(nullHead);
        return ValueWriter.NOTHING;
      }
      call.out.inField(nameHash);
      return leaf;
    }
  }

  private final BeanWriter.Plan plan;
  private final GeneratedClass generated;
  private final Local self = new Local(Object.class, 0);
  private final Local call;
  private final Local level;
  private final Local bean;
  private final Local value;

  private BeanWriterGenerator(BeanWriter.Plan plan) {
    this.plan = plan;
    this.generated = new GeneratedClass(LOOKUP, BeanWriter.class, plan.type(), "write");
    this.call = generated.parameter(0);
    this.level = generated.parameter(1);
    this.bean = generated.parameter(2);
    this.value = generated.newLocal(Object.class);
  }

  static BeanWriter generate(BeanWriter.Plan plan) {
    try {
      return new BeanWriterGenerator(plan).whole();
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(plan.type(), e);
    }
  }

  private BeanWriter whole() throws ReflectiveOperationException {
    boolean isFlat = plan.properties().stream().noneMatch(BeanWriterGenerator::needsLevel);
    generated.load(self, call, level, bean);
    generated.constant(Shape.class, plan.shape());
    generated.call(BeanWriter.class, isFlat ? "beginFlat" : "begin");
    generated.store(level);
    Flow.returnIfNull(generated, level);
    int count = plan.properties().size();
    emitProperties(0, Math.min(count, PROPERTIES_PER_PART));
    for (int from = PROPERTIES_PER_PART; from < count; from += PROPERTIES_PER_PART) {
      BeanWriterGenerator part = new BeanWriterGenerator(plan);
      part.emitProperties(from, Math.min(count, from + PROPERTIES_PER_PART));
      generated.constant(ValueWriter.class, part.finish());
      generated.load(call, level, bean);
      generated.call(ValueWriter.class, "write");
    }
    if (!isFlat) {
      generated.load(self, call, level);
      generated.call(BeanWriter.class, "end");
    }
    return finish();
  }

  private BeanWriter finish() throws ReflectiveOperationException {
    Flow.returnValue(generated, void.class);
    return (BeanWriter) generated.instantiate(plan);
  }

  private static boolean needsLevel(PropertyWriter property) {
    LeafField field = LeafField.of(property);
    return field == null ? !(property instanceof PropertyWriter.TypeId) : field.leaf.needsLevel();
  }

  private void emitProperties(int from, int to) {
    Local current = generated.newLocal(int.class);
    Flow.report(
        generated,
        List.of(current, call, bean),
        () -> {
          int field = -1;
          for (int i = 0; i < to; i++) {
            field += plan.properties().get(i).symbol() == null ? 0 : 1;
            if (i >= from) {
              generated.set(current, i);
              emitProperty(plan.properties().get(i), field);
            }
          }
        });
  }

  /**
   * Emits one property, in the first of these ways that suits it.
   *
   * <pre>{@code
   * level.moveTo(2); // where the property needs its level
   *
   * PROPERTY.writeField(call, level, bean); // no getter
   * call.writeLong(bean.quantity);
   * LEAF_FIELD.begin(call, value = bean.name).write(call, level, value);
   * PROPERTY.beginField(call, level, bean, value = bean.lines).write(call, level, value);
   * }</pre>
   */
  private void emitProperty(PropertyWriter property, int index) {
    if (needsLevel(property)) {
      generated.load(level);
      generated.push(index);
      generated.call(Level.class, "moveTo");
    }
    if (!(property instanceof PropertyWriter.Usual usual)) {
      generated.constant(PropertyWriter.class, property);
      generated.load(call, level, bean);
      generated.call(PropertyWriter.class, "writeField");
      return;
    }
    MethodHandle getter = getterOf(usual.getter());
    LeafField field = LeafField.of(usual);
    Primitive primitive = field == null ? null : field.leaf.primitive();
    if (primitive != null && getter.type().returnType().isPrimitive()) {
      generated.load(call);
      generated.invoke(usual.getter(), getter, primitive.type, List.of(bean));
      generated.call(WriteCall.class, "write" + primitive.title);
      return;
    }
    generated.invoke(usual.getter(), getter, Object.class, List.of(bean));
    generated.store(value);
    if (field != null) {
      generated.constant(LeafField.class, field);
      generated.load(call, value);
      generated.call(LeafField.class, "begin");
    } else {
      generated.constant(PropertyWriter.Usual.class, usual);
      generated.load(call, level, bean, value);
      generated.call(PropertyWriter.Usual.class, "beginField");
    }
    generated.load(call, level, value);
    generated.call(ValueWriter.class, "write");
  }

  private MethodHandle getterOf(Member getter) {
    try {
      return getter instanceof Field field
          ? LOOKUP.unreflectGetter(field)
          : LOOKUP.unreflect((Method) getter);
    } catch (IllegalAccessException e) {
      throw GeneratedClass.cannotGenerate(plan.type(), e);
    }
  }
}
