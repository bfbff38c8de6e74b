package io.binformat.jackson.internal.write;

import io.binformat.internal.codec.Flow;
import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.Heads;
import io.binformat.jackson.internal.tokens.Level;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes some fields of a record. Its subclasses are generated, as straight-line code.
 *
 * <pre>{@code
 * try {
 *   property = 0; // then one block for each, as in emit
 * } catch (Throwable e) {
 *   throw failed(e, property);
 * }
 * }</pre>
 */
abstract class FieldsWriter {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  /** Carries what a property has thrown to the writer of its bean. */
  static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient PropertyWriter property;

    Failed(Throwable cause, PropertyWriter property) {
      super(null, cause, false, false);
      this.property = property;
    }
  }

  /** A field that needs no choice of a writer. */
  record LeafField(LeafWriters.Leaf leaf, int nameHash, int nullHead) {
    void write(WriteCall call, WriteLevel level, @Nullable Object value) throws Exception {
      if (value == null) {
        call.out.writeByte(nullHead);
      } else {
        call.out.inField(nameHash);
        leaf.write(call, level, value);
      }
    }
  }

  private final List<PropertyWriter> properties;

  FieldsWriter(List<PropertyWriter> properties) {
    this.properties = properties;
  }

  abstract void write(WriteCall call, WriteLevel level, Object bean) throws Exception;

  final Failed failed(Throwable thrown, int property) {
    return new Failed(thrown, properties.get(property));
  }

  /** Generates the writer of the properties from one index up to another. */
  static FieldsWriter of(Class<?> type, List<PropertyWriter> properties, int from, int to) {
    GeneratedClass generated = new GeneratedClass(LOOKUP, FieldsWriter.class, type, "write");
    Local current = generated.newLocal(int.class);
    Flow.returnOrReport(
        generated,
        void.class,
        current,
        () -> {
          int field = -1;
          for (int i = 0; i < to; i++) {
            field += properties.get(i).symbol() == null ? 0 : 1;
            if (i >= from) {
              generated.set(current, i);
              emit(generated, properties.get(i), field);
            }
          }
        });
    try {
      return (FieldsWriter) generated.instantiate(properties);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(type, e);
    }
  }

  /**
   * Emits one property, in the first of these ways that suits it.
   *
   * <pre>{@code
   * call.writeLong(bean.quantity);
   *
   * level.moveTo(2); // for each of the following
   * LEAF_FIELD.write(call, level, bean.name);
   * PROPERTY.writeValue(call, level, bean, bean.lines);
   * PROPERTY.writeField(call, level, bean);
   * }</pre>
   */
  private static void emit(GeneratedClass generated, PropertyWriter property, int field) {
    if (!(property instanceof PropertyWriter.Usual usual)) {
      emitCall(generated, field, PropertyWriter.class, property, true);
      generated.call(PropertyWriter.class, "writeField");
      return;
    }
    MethodHandle getter = getterOf(usual.getter());
    List<Local> bean = List.of(generated.parameter(2));
    LeafWriters.Leaf leaf = usual.omission().filter() == null ? usual.leaf() : null;
    Primitive primitive = leaf == null ? null : leaf.primitive();
    if (primitive != null && getter.type().returnType().isPrimitive()) {
      generated.load(generated.parameter(0));
      generated.invoke(getter, primitive.type, bean);
      generated.call(WriteCall.class, "write" + primitive.title);
    } else if (leaf != null && (usual.omission().omitsNull() || usual.slot().hasUsualNull())) {
      int nullHead = usual.omission().omitsNull() ? Heads.ABSENT : Heads.NULL;
      LeafField plain = new LeafField(leaf, usual.name().hashCode(), nullHead);
      emitCall(generated, field, LeafField.class, plain, false);
      generated.invoke(getter, Object.class, bean);
      generated.call(LeafField.class, "write");
    } else {
      emitCall(generated, field, PropertyWriter.Usual.class, usual, true);
      generated.invoke(getter, Object.class, bean);
      generated.call(PropertyWriter.Usual.class, "writeValue");
    }
  }

  private static <T> void emitCall(
      GeneratedClass generated, int field, Class<T> type, T receiver, boolean takesBean) {
    generated.load(generated.parameter(1));
    generated.push(field);
    generated.call(Level.class, "moveTo");
    generated.constant(type, receiver);
    for (int i = 0; i < (takesBean ? 3 : 2); i++) {
      generated.load(generated.parameter(i));
    }
  }

  private static MethodHandle getterOf(Member getter) {
    try {
      return getter instanceof Field field
          ? LOOKUP.unreflectGetter(field)
          : LOOKUP.unreflect((Method) getter);
    } catch (IllegalAccessException e) {
      throw GeneratedClass.cannotGenerate(getter.getDeclaringClass(), e);
    }
  }
}
