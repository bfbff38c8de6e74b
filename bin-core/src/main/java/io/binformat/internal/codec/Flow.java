package io.binformat.internal.codec;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IRETURN;

import io.binformat.internal.codec.GeneratedClass.Local;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Control flow for a {@link GeneratedClass}, with no ASM type in its signatures. Other modules
 * cannot name those, since the jar holds ASM under another package.
 */
public final class Flow {
  private Flow() {}

  /** Emits {@code try { return body; } catch (Throwable e) { throw failed(e, field); }}. */
  public static void returnOrReport(
      GeneratedClass generated, Class<?> result, Local field, Runnable body) {
    Label handler = generated.beginTry();
    body.run();
    generated.code().visitInsn(Type.getType(result).getOpcode(IRETURN));
    generated.catchAndReport(handler, field);
  }

  /** Emits {@code try { body; } catch (Throwable e) { throw failed(e, details...); }}. */
  public static void report(GeneratedClass generated, List<Local> details, Runnable body) {
    Label done = new Label();
    Label handler = generated.beginTry();
    body.run();
    generated.code().visitJumpInsn(GOTO, done);
    generated.catchAndReport(handler, details.toArray(new Local[0]));
    generated.code().visitLabel(done);
  }

  /** Emits {@code for (int index = 0; index < count; index++) body;}. */
  public static void count(GeneratedClass generated, Local count, Consumer<Local> body) {
    MethodVisitor code = generated.code();
    Local index = generated.newLocal(int.class);
    Label again = new Label();
    Label done = new Label();
    code.visitLabel(again);
    generated.load(index);
    generated.load(count);
    code.visitJumpInsn(IF_ICMPGE, done);
    body.accept(index);
    code.visitIincInsn(index.slot(), 1);
    code.visitJumpInsn(GOTO, again);
    code.visitLabel(done);
  }

  /** Emits {@code if (local == null) return;}. */
  public static void returnIfNull(GeneratedClass generated, Local local) {
    Label goOn = new Label();
    generated.load(local);
    generated.code().visitJumpInsn(IFNONNULL, goOn);
    returnValue(generated, void.class);
    generated.code().visitLabel(goOn);
  }

  /** Emits {@code return} with what is on the stack. */
  public static void returnValue(GeneratedClass generated, Class<?> result) {
    generated.code().visitInsn(Type.getType(result).getOpcode(IRETURN));
  }

  /** Emits {@code if (local != value) body; else otherwise;}. */
  public static void unlessEqual(
      GeneratedClass generated, Local local, int value, Runnable body, Runnable otherwise) {
    MethodVisitor code = generated.code();
    Label equal = new Label();
    Label done = new Label();
    generated.load(local);
    generated.push(value);
    code.visitJumpInsn(IF_ICMPEQ, equal);
    body.run();
    code.visitJumpInsn(GOTO, done);
    code.visitLabel(equal);
    otherwise.run();
    code.visitLabel(done);
  }

  /** Emits {@code while (true) switch (selector) { case 0: ...; default: break the loop; }}. */
  public static void repeatSwitch(
      GeneratedClass generated, Runnable selector, List<Runnable> cases) {
    MethodVisitor code = generated.code();
    Label again = new Label();
    Label done = new Label();
    Label[] labels = new Label[cases.size()];
    Arrays.setAll(labels, i -> new Label());
    code.visitLabel(again);
    selector.run();
    code.visitTableSwitchInsn(0, labels.length - 1, done, labels);
    for (int i = 0; i < labels.length; i++) {
      code.visitLabel(labels[i]);
      cases.get(i).run();
      code.visitJumpInsn(GOTO, again);
    }
    code.visitLabel(done);
  }
}
