package io.binformat.internal.compact.read;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;

import io.binformat.internal.codec.Flow;
import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Generates the two ways to read a record. Each class has at most these two, however many shapes
 * callers send. A {@link Construction} emits what becomes of the values.
 */
final class RecordReaderGenerator {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private final RecordPlan plan;
  private final GeneratedClass generated;
  private final MethodVisitor code;
  private final Local in;
  private final Local current;
  private final Local head;
  private final Construction construction;

  private RecordReaderGenerator(RecordPlan plan, Class<?> superclass, String method)
      throws IllegalAccessException {
    this.plan = plan;
    generated = new GeneratedClass(LOOKUP, superclass, plan.model.type().raw(), method);
    code = generated.code();
    in = generated.parameter(0);
    current = generated.newLocal(int.class);
    head = generated.newLocal(int.class);
    construction = new Construction(plan, generated, LOOKUP);
  }

  static RecordReader forOwnShape(RecordPlan plan) {
    try {
      RecordReaderGenerator generator =
          new RecordReaderGenerator(plan, RecordReader.class, "readAfter");
      generator.emitStraightLine();
      return (RecordReader) generator.generated.instantiate(plan);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(plan.model.type().raw(), e);
    }
  }

  static RecordReader.MatchReader forMatches(RecordPlan plan) {
    try {
      RecordReaderGenerator generator =
          new RecordReaderGenerator(plan, RecordReader.MatchReader.class, "read");
      generator.emitLoop();
      return (RecordReader.MatchReader) generator.generated.instantiate(plan);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(plan.model.type().raw(), e);
    }
  }

  /**
   * Emits the reading of the class's own shape.
   *
   * <pre>{@code
   * if (!beginOwn(in, head, SHAPE, MEMORY_BYTES)) return readOther(in, head);
   * try {
   *   // for each property:
   *   property = -1;
   *   if ((head = in.readByte()) != ABSENT) { ... } // emitValue
   *   // emitEnd
   * }
   * }</pre>
   */
  private void emitStraightLine() {
    Label isOwn = new Label();
    Local first = new Local(int.class, generated.parameter(1).slot());
    generated.load(in);
    generated.load(first);
    generated.constant(Shape.class, plan.shape);
    code.visitLdcInsn(plan.memoryBytes);
    generated.call(RecordReader.class, "beginOwn");
    code.visitJumpInsn(IFNE, isOwn);
    code.visitVarInsn(ALOAD, 0);
    generated.load(in);
    generated.load(first);
    generated.call(RecordReader.class, "readOther");
    code.visitInsn(ARETURN);
    code.visitLabel(isOwn);
    Label handler = emitStart();
    for (int i = 0; i < plan.properties.size(); i++) {
      Label next = new Label();
      emitHead();
      generated.load(head);
      code.visitLdcInsn(Heads.ABSENT);
      code.visitJumpInsn(IF_ICMPEQ, next);
      emitValue(i);
      code.visitLabel(next);
    }
    emitEnd(handler);
  }

  /**
   * Emits the reading of any other shape.
   *
   * <pre>{@code
   * try {
   *   for (int field = 0; ; field++) {
   *     switch (match.step(in, field)) {
   *       case 0: ... // emitValue
   *       case COUNT: continue;
   *       default: // emitEnd
   *     }
   *   }
   * }
   * }</pre>
   */
  private void emitLoop() {
    Local match = generated.parameter(1);
    Local field = generated.newLocal(int.class);
    List<Runnable> cases = new ArrayList<>();
    for (int i = 0; i < plan.properties.size(); i++) {
      int property = i;
      cases.add(
          () -> {
            emitHead();
            emitValue(property);
          });
    }
    cases.add(() -> {});
    Label handler = emitStart();
    Flow.repeatSwitch(
        generated,
        () -> {
          generated.load(match);
          generated.load(in);
          generated.load(field);
          generated.call(Match.class, "step");
          code.visitIincInsn(field.slot(), 1);
        },
        cases);
    emitEnd(handler);
  }

  private void emitHead() {
    generated.load(in);
    generated.call(CompactInput.class, "readByte");
    generated.store(head);
  }

  private Label emitStart() {
    generated.set(current, -1);
    Label handler = generated.beginTry();
    construction.emitStart();
    return handler;
  }

  /**
   * Emits the reading of one value.
   *
   * <pre>{@code
   * property = 2;
   * value2 = READER.readAfter(in, head); // or readInt, and so on
   * // what the construction does with it
   * property = -1;
   * }</pre>
   */
  private void emitValue(int index) {
    ValueReader reader = plan.reader(index);
    if (reader == null) {
      generated.load(in);
      generated.call(CompactInput.class, "unreadHead");
      generated.load(in);
      generated.constant(Name.class, plan.shape.name(index));
      generated.call(RecordPlan.class, "skip");
      return;
    }
    Local value = construction.value(index);
    Primitive primitive = Primitive.of(value.type());
    generated.set(current, index);
    generated.constant(ValueReader.class, reader);
    generated.load(in);
    generated.load(head);
    generated.call(ValueReader.class, primitive == null ? "readAfter" : "read" + primitive.title);
    generated.store(value);
    construction.emitArrival(index);
    generated.set(current, -1);
  }

  /**
   * Emits the end of the method.
   *
   * <pre>{@code
   *   in.leave();
   *   return instance;
   * } catch (Throwable e) {
   *   throw failed(e, property);
   * }
   * }</pre>
   */
  private void emitEnd(Label handler) {
    generated.load(in);
    generated.call(CompactInput.class, "leave");
    construction.emitReturn();
    generated.catchAndReport(handler, current);
  }
}
