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
import io.binformat.internal.compact.read.RecordReader.MatchReader;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Generates the three ways to read a record: for the class's own shape, for any shape, and for one
 * of the few that {@link Matches} favours. A {@link Construction} emits what becomes of the values.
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
    return generate(plan, RecordReader.class, "readAfter", RecordReaderGenerator::emitOwnShape);
  }

  static MatchReader forAnyShape(RecordPlan plan) {
    return generate(plan, MatchReader.class, "read", RecordReaderGenerator::emitLoop);
  }

  static MatchReader forShapeOf(Match match) {
    return generate(match.plan, MatchReader.class, "read", each -> each.emitSteps(match));
  }

  private static <T> T generate(
      RecordPlan plan, Class<T> superclass, String method, Consumer<RecordReaderGenerator> body) {
    try {
      RecordReaderGenerator generator = new RecordReaderGenerator(plan, superclass, method);
      body.accept(generator);
      return superclass.cast(generator.generated.instantiate(plan));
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
   *   // emitField, for each property
   *   // emitEnd
   * }
   * }</pre>
   */
  private void emitOwnShape() {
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
      emitField(i);
    }
    emitEnd(handler);
  }

  /**
   * Emits the reading of any other shape.
   *
   * <pre>{@code
   * enter(in, MEMORY_BYTES);
   * try {
   *   for (int field = 0; ; field++) {
   *     switch (match.step(field)) {
   *       case 0: ... // emitField
   *       case COUNT: match.skip(in, field); continue;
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
      cases.add(() -> emitField(property));
    }
    cases.add(() -> emitSkip(field));
    generated.set(field, -1);
    Label handler = emitEnter();
    Flow.repeatSwitch(
        generated,
        () -> {
          code.visitIincInsn(field.slot(), 1);
          generated.load(match);
          generated.load(field);
          generated.call(Match.class, "step");
        },
        cases);
    emitEnd(handler);
  }

  /** Emits what {@link #emitLoop} does for one match, without the loop and the switch. */
  private void emitSteps(Match match) {
    Local field = generated.newLocal(int.class);
    Label handler = emitEnter();
    for (int i = 0; i < match.shape.size(); i++) {
      if (match.step(i) < plan.properties.size()) {
        emitField(match.step(i));
      } else {
        generated.set(field, i);
        emitSkip(field);
      }
    }
    emitEnd(handler);
  }

  private Label emitEnter() {
    generated.load(in);
    code.visitLdcInsn(plan.memoryBytes);
    generated.call(RecordReader.class, "enter");
    return emitStart();
  }

  private void emitSkip(Local field) {
    generated.load(generated.parameter(1));
    generated.load(in);
    generated.load(field);
    generated.call(Match.class, "skip");
  }

  /** Emits {@code if ((head = in.readByte()) != ABSENT)}, and in that the value. */
  private void emitField(int property) {
    Label next = new Label();
    generated.load(in);
    generated.call(CompactInput.class, "readByte");
    generated.store(head);
    generated.load(head);
    code.visitLdcInsn(Heads.ABSENT);
    code.visitJumpInsn(IF_ICMPEQ, next);
    emitValue(property);
    code.visitLabel(next);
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
