package io.binformat.internal.go.write;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IRETURN;

import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.go.Output;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Generates {@link StructWriter#writeFields} as straight-line code:
 *
 * <pre>{@code
 * int count = 0, field = 0;
 * try {
 *   field = 0; // then one block for each field, as below
 *   return count;
 * } catch (Throwable e) {
 *   throw failed(e, field);
 * }
 * }</pre>
 */
final class StructWriterGenerator {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private final GeneratedClass generated;
  private final MethodVisitor code;
  private final Local out;
  private final Local owner;
  private final Local count;
  private final Local value;

  private StructWriterGenerator(Class<?> subject) {
    generated = new GeneratedClass(LOOKUP, StructWriter.class, subject, "writeFields");
    code = generated.code();
    out = generated.parameter(0);
    owner = generated.parameter(1);
    count = generated.newLocal(int.class);
    value = generated.newLocal(Object.class);
  }

  /** Returns a writer of the plan's fields from one index up to another. */
  static StructWriter generate(StructWriter.Plan plan, int from, int to) {
    try {
      StructWriterGenerator generator = new StructWriterGenerator(plan.raw());
      generator.emit(plan.fields(), from, to);
      return (StructWriter) generator.generated.instantiate(plan);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(plan.raw(), e);
    }
  }

  private void emit(List<FieldWriter> fields, int from, int to) throws IllegalAccessException {
    Local current = generated.newLocal(int.class);
    Label handler = generated.beginTry();
    for (int i = from; i < to; i++) {
      FieldWriter field = fields.get(i);
      generated.set(current, i);
      MethodHandle getter = getter(field);
      Primitive primitive =
          getter == null ? null : Primitive.of(getter.type().returnType(), field.writer().type);
      if (field.property().access() instanceof Access.Getter) {
        emitComputed(field);
      } else if (getter != null && primitive != null) {
        emitPrimitive(field, getter, primitive);
      } else {
        emitReference(field, getter);
      }
    }
    generated.load(count);
    code.visitInsn(IRETURN);
    generated.catchAndReport(handler, current);
  }

  /**
   * Emits a field that needs no box.
   *
   * <pre>{@code
   * out.write(HEADER);
   * out.writeInt(owner.quantity);
   * count++;
   * }</pre>
   */
  private void emitPrimitive(FieldWriter field, MethodHandle getter, Primitive primitive) {
    emitHeader(field);
    generated.load(out);
    generated.invoke(getter, primitive.type, List.of(owner));
    generated.call(Output.class, primitive.write);
  }

  /**
   * Emits a field that may decide to be left out.
   *
   * <pre>{@code
   * count += FIELD.write(out, FIELD.get(owner));
   * }</pre>
   */
  private void emitComputed(FieldWriter field) {
    generated.constant(FieldWriter.class, field);
    generated.load(out);
    generated.constant(FieldWriter.class, field);
    generated.load(owner);
    generated.call(FieldWriter.class, "get");
    generated.call(FieldWriter.class, "write");
    generated.load(count);
    code.visitInsn(IADD);
    generated.store(count);
  }

  /**
   * Emits any other field.
   *
   * <pre>{@code
   * Object value = owner.name; // or FIELD.get(owner)
   * if (value != null) {
   *   out.write(HEADER);
   *   count++;
   *   WRITER.write(out, value); // or writeDescribed
   * } else {
   *   count += FIELD.writeNull(out);
   * }
   * }</pre>
   */
  private void emitReference(FieldWriter field, @Nullable MethodHandle getter) {
    Label isNull = new Label();
    Label done = new Label();
    if (getter != null) {
      generated.invoke(getter, Object.class, List.of(owner));
    } else {
      generated.constant(FieldWriter.class, field);
      generated.load(owner);
      generated.call(FieldWriter.class, "get");
    }
    generated.store(value);
    generated.load(value);
    code.visitJumpInsn(IFNULL, isNull);
    emitHeader(field);
    generated.constant(ValueWriter.class, field.writer());
    generated.load(out);
    generated.load(value);
    generated.call(ValueWriter.class, field.describes() ? "writeDescribed" : "write");
    code.visitJumpInsn(GOTO, done);
    code.visitLabel(isNull);
    generated.constant(FieldWriter.class, field);
    generated.load(out);
    generated.call(FieldWriter.class, "writeNull");
    generated.load(count);
    code.visitInsn(IADD);
    generated.store(count);
    code.visitLabel(done);
  }

  private void emitHeader(FieldWriter field) {
    generated.load(out);
    generated.constant(Literal.class, field.header());
    generated.call(Output.class, "write");
    code.visitIincInsn(count.slot(), 1);
  }

  /** A handle for the member, if its value is written as it is. */
  private static @Nullable MethodHandle getter(FieldWriter field) throws IllegalAccessException {
    Access access = field.property().access();
    if (field.wrapper() != null) {
      return null;
    }
    if (access instanceof Access.OfField of) {
      return LOOKUP.unreflectGetter(of.field());
    }
    return access instanceof Access.OfMethod of ? LOOKUP.unreflect(of.method()) : null;
  }
}
