package io.binformat.internal.compact.write;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.RETURN;

import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.model.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Generates {@link RecordWriter#write} as straight-line code. For one part of a wide class, it
 * leaves out the first line and {@code leave}.
 *
 * <pre>{@code
 * if (!begin(out, owner, RAW, SHAPE)) return;
 * try {
 *   field = 0; // then one block for each field, as below
 *   out.leave();
 * } catch (Throwable e) {
 *   throw failed(e, field);
 * }
 * }</pre>
 */
final class RecordWriterGenerator {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private final GeneratedClass generated;
  private final MethodVisitor code;
  private final Local out;
  private final Local owner;

  private RecordWriterGenerator(Class<?> subject) {
    generated = new GeneratedClass(LOOKUP, RecordWriter.class, subject, "write");
    code = generated.code();
    out = generated.parameter(0);
    owner = generated.parameter(1);
  }

  /** Returns a writer of the plan's fields from one index up to another. */
  static RecordWriter generate(RecordWriter.Plan plan, int from, int to) {
    try {
      RecordWriterGenerator generator = new RecordWriterGenerator(plan.raw());
      generator.emit(plan, from, to);
      return (RecordWriter) generator.generated.instantiate(plan);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(plan.raw(), e);
    }
  }

  private void emit(RecordWriter.Plan plan, int from, int to) throws IllegalAccessException {
    List<RecordWriter.Field> fields = plan.fields();
    boolean isWhole = to - from == fields.size();
    if (isWhole) {
      Label begun = new Label();
      code.visitVarInsn(ALOAD, 0);
      generated.load(out);
      generated.load(owner);
      generated.constant(Class.class, plan.raw());
      generated.constant(Shape.class, plan.shape());
      generated.call(RecordWriter.class, "begin");
      code.visitJumpInsn(IFNE, begun);
      code.visitInsn(RETURN);
      code.visitLabel(begun);
    }
    Local current = generated.newLocal(int.class);
    Label handler = generated.beginTry();
    for (int i = from; i < to; i++) {
      generated.set(current, i);
      emitField(fields.get(i));
    }
    if (isWhole) {
      generated.load(out);
      generated.call(CompactOutput.class, "leave");
    }
    code.visitInsn(RETURN);
    generated.catchAndReport(handler, current);
  }

  /**
   * Emits one field, in the first of these ways that suits it.
   *
   * <pre>{@code
   * FIELD.writeFrom(out, owner); // no single member
   *
   * WRITER.writeInt(out, owner.quantity);
   *
   * out.inField(NAME_HASH);
   * WRITER.writeNullable(out, owner.name);
   * }</pre>
   */
  private void emitField(RecordWriter.Field field) throws IllegalAccessException {
    Access access = field.property().access();
    MethodHandle getter =
        access instanceof Access.OfField of
            ? LOOKUP.unreflectGetter(of.field())
            : access instanceof Access.OfMethod of ? LOOKUP.unreflect(of.method()) : null;
    if (getter == null) {
      generated.constant(RecordWriter.Field.class, field);
      generated.load(out);
      generated.load(owner);
      generated.call(RecordWriter.Field.class, "writeFrom");
      return;
    }
    Primitive primitive = Primitive.of(getter.type().returnType());
    if (primitive == null) {
      generated.load(out);
      code.visitLdcInsn(field.nameHash());
      generated.call(CompactOutput.class, "inField");
    }
    generated.constant(ValueWriter.class, field.writer());
    generated.load(out);
    generated.invoke(getter, primitive == null ? Object.class : primitive.type, List.of(owner));
    generated.call(
        ValueWriter.class, primitive == null ? "writeNullable" : "write" + primitive.title);
  }
}
