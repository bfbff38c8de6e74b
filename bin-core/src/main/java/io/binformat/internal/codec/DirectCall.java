package io.binformat.internal.codec;

import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import io.binformat.internal.codec.GeneratedClass.Local;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Emits {@code ((Order) bean).setNote((String) value)} for a public member of a class that our own
 * loader sees. A method handle is as fast only once the JIT has fully compiled its caller, and in a
 * model of hundreds of classes most never are.
 *
 * @param signature that of the member's handle, with any receiver first
 */
record DirectCall(
    GeneratedClass generated, MethodHandles.Lookup lookup, Member member, MethodType signature) {
  /** Returns false, with nothing emitted, if the call needs a handle. */
  boolean tryEmit(Class<?> result, List<Local> arguments) {
    if (!suits(result, arguments)) {
      return false;
    }
    MethodVisitor code = generated.code();
    if (member instanceof Constructor<?>) {
      code.visitTypeInsn(NEW, Type.getInternalName(member.getDeclaringClass()));
      code.visitInsn(DUP);
    }
    for (int i = 0; i < arguments.size(); i++) {
      generated.load(arguments.get(i));
      cast(signature.parameterType(i));
    }
    emitAccess(code);
    Class<?> returned = signature.returnType();
    if (result == void.class && returned != void.class) {
      code.visitInsn(Type.getType(returned).getSize() == 2 ? POP2 : POP);
    } else if (result == long.class && returned == int.class) {
      code.visitInsn(I2L);
    } else if (result == Object.class) {
      generated.box(returned);
      // Or ASM would load the user's classes, to merge them in a frame.
      cast(Object.class);
    }
    return true;
  }

  private void emitAccess(MethodVisitor code) {
    boolean isInterface = member.getDeclaringClass().isInterface();
    String owner = Type.getInternalName(member.getDeclaringClass());
    if (member instanceof Field field) {
      int opcode = signature.returnType() == void.class ? PUTFIELD : GETFIELD;
      code.visitFieldInsn(opcode, owner, field.getName(), field.getType().descriptorString());
    } else if (member instanceof Method method) {
      int opcode = isInterface ? INVOKEINTERFACE : INVOKEVIRTUAL;
      code.visitMethodInsn(
          opcode, owner, method.getName(), Type.getMethodDescriptor(method), isInterface);
    } else {
      code.visitMethodInsn(
          INVOKESPECIAL,
          owner,
          "<init>",
          Type.getConstructorDescriptor((Constructor<?>) member),
          false);
    }
  }

  private void cast(Class<?> type) {
    if (!type.isPrimitive()) {
      generated.code().visitTypeInsn(CHECKCAST, Type.getInternalName(type));
    }
  }

  private boolean suits(Class<?> result, List<Local> arguments) {
    int modifiers = member.getModifiers();
    Class<?> returned = signature.returnType();
    boolean setsFinalField =
        member instanceof Field && returned == void.class && Modifier.isFinal(modifiers);
    boolean suits =
        Modifier.isPublic(modifiers)
            && !Modifier.isStatic(modifiers)
            && !setsFinalField
            && canName(member.getDeclaringClass())
            && (result == returned
                || result == void.class
                || (result == Object.class && returned != void.class)
                || (result == long.class && returned == int.class));
    for (int i = 0; suits && i < arguments.size(); i++) {
      Class<?> parameter = signature.parameterType(i);
      Class<?> given = arguments.get(i).type();
      suits =
          parameter == given
              || (!parameter.isPrimitive() && !given.isPrimitive() && canName(parameter));
    }
    return suits;
  }

  private boolean canName(Class<?> type) {
    Class<?> ours = lookup.lookupClass();
    return Modifier.isPublic(type.getModifiers())
        && !type.isHidden()
        && (type.getClassLoader() == null || type.getClassLoader() == ours.getClassLoader())
        && ours.getModule().canRead(type.getModule())
        && type.getModule().isExported(type.getPackageName(), ours.getModule());
  }
}
