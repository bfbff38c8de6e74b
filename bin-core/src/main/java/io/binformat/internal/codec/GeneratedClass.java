package io.binformat.internal.codec;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.V17;

import io.binformat.internal.io.Failure;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Builds a hidden class with one method. It reaches a user's members through method handles in
 * static final fields, which the JIT inlines like direct calls. So it needs no access to the user's
 * package or loader, and goes away with its mapper.
 */
public final class GeneratedClass {
  private final MethodHandles.Lookup lookup;
  private final Class<?> superclass;
  private final String name;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodVisitor code;
  private final List<Object> constants = new ArrayList<>();
  private final List<Class<?>> constantTypes = new ArrayList<>();
  private int localCount;

  /** Starts a subclass, in the lookup's package, that overrides the method of this name. */
  public GeneratedClass(
      MethodHandles.Lookup lookup, Class<?> superclass, Class<?> subject, String methodName) {
    this.lookup = lookup;
    this.superclass = superclass;
    // The subject's name is there for stack traces and profiles.
    this.name =
        internalName(superclass)
            + "$"
            + subject.getName().substring(subject.getName().lastIndexOf('.') + 1).replace('/', '_');
    writer.visit(V17, ACC_FINAL | ACC_SYNTHETIC, name, null, internalName(superclass), null);
    Method overridden = method(superclass, methodName);
    this.code =
        writer.visitMethod(
            ACC_PUBLIC, methodName, Type.getMethodDescriptor(overridden), null, null);
    this.localCount = 1 + overridden.getParameterCount();
  }

  /** The body of the method, for instructions that have no helper here. */
  public MethodVisitor code() {
    return code;
  }

  /** A local variable. */
  public record Local(Class<?> type, int slot) {}

  /** A parameter of the method, counting from 0. All are references. */
  public Local parameter(int index) {
    return new Local(Object.class, index + 1);
  }

  /** Declares a local and sets it to zero. */
  public Local newLocal(Class<?> type) {
    Local local = new Local(type, localCount);
    localCount += Type.getType(type).getSize();
    code.visitInsn(
        type == long.class
            ? LCONST_0
            : type == double.class
                ? DCONST_0
                : type == float.class ? FCONST_0 : type.isPrimitive() ? ICONST_0 : ACONST_NULL);
    store(local);
    return local;
  }

  public void load(Local... locals) {
    for (Local local : locals) {
      code.visitVarInsn(Type.getType(local.type()).getOpcode(ILOAD), local.slot());
    }
  }

  public void store(Local local) {
    code.visitVarInsn(Type.getType(local.type()).getOpcode(ISTORE), local.slot());
  }

  public void set(Local local, int value) {
    code.visitLdcInsn(value);
    store(local);
  }

  public void push(int value) {
    code.visitLdcInsn(value);
  }

  /** Pushes an object, from a static final field. */
  public <T> void constant(Class<T> type, T value) {
    code.visitFieldInsn(GETSTATIC, name, "c" + constants.size(), type.descriptorString());
    constants.add(value);
    constantTypes.add(type);
  }

  /** Calls the only method of this name that the class or a superclass declares. */
  public void call(Class<?> owner, String methodName) {
    Method method = method(owner, methodName);
    code.visitMethodInsn(
        Modifier.isStatic(method.getModifiers())
            ? INVOKESTATIC
            : owner.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL,
        internalName(owner),
        methodName,
        Type.getMethodDescriptor(method),
        owner.isInterface());
  }

  /** Calls a user's member as if it had this signature, with the given locals as arguments. */
  public void invoke(MethodHandle member, Class<?> result, List<Local> arguments) {
    List<Class<?>> parameters = new ArrayList<>();
    for (Local argument : arguments) {
      parameters.add(argument.type());
    }
    MethodType type = MethodType.methodType(result, parameters);
    constant(MethodHandle.class, member.asFixedArity().asType(type));
    arguments.forEach(this::load);
    code.visitMethodInsn(
        INVOKEVIRTUAL,
        internalName(MethodHandle.class),
        "invokeExact",
        type.toMethodDescriptorString(),
        false);
  }

  /** The same, but by name where that is allowed. */
  public void invoke(Member member, MethodHandle handle, Class<?> result, List<Local> arguments) {
    if (!new DirectCall(this, lookup, member, handle.type()).tryEmit(result, arguments)) {
      invoke(handle, result, arguments);
    }
  }

  /** Boxes the value on the stack if it is a primitive. */
  public void box(Class<?> type) {
    if (type.isPrimitive()) {
      Class<?> box = MethodType.methodType(type).wrap().returnType();
      code.visitMethodInsn(
          INVOKESTATIC,
          internalName(box),
          "valueOf",
          MethodType.methodType(box, type).toMethodDescriptorString(),
          false);
    }
  }

  /** Opens a try block, and returns the label for {@link #catchAndReport}. */
  public Label beginTry() {
    Label start = new Label();
    Label handler = new Label();
    code.visitTryCatchBlock(start, handler, handler, null);
    code.visitLabel(start);
    return handler;
  }

  /**
   * Closes the block, which has returned, with {@code catch (Throwable e) { throw failed(e,
   * details); }}.
   */
  public void catchAndReport(Label handler, Local... details) {
    code.visitLabel(handler);
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(SWAP);
    load(details);
    call(superclass, "failed");
    code.visitInsn(ATHROW);
  }

  public static Failure cannotGenerate(Class<?> subject, ReflectiveOperationException cause) {
    return Failure.unmappable(
        "Cannot generate a codec for "
            + subject.getName()
            + " ("
            + cause
            + "); try generateCodecs(false)",
        cause);
  }

  /** Defines the class, and passes the argument to the superclass's only constructor. */
  public Object instantiate(Object argument) throws ReflectiveOperationException {
    code.visitMaxs(0, 0);
    emitConstants();
    Class<?> parameter = superclass.getDeclaredConstructors()[0].getParameterTypes()[0];
    emitConstructor(MethodType.methodType(void.class, parameter).toMethodDescriptorString());
    MethodHandles.Lookup defined =
        lookup.defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true);
    // Unlike reflection, this needs no package of another module to be open to this one.
    MethodHandle constructor =
        defined.findConstructor(
            defined.lookupClass(), MethodType.methodType(void.class, parameter));
    try {
      return constructor.asType(MethodType.genericMethodType(1)).invokeExact(argument);
    } catch (Throwable e) {
      throw new InvocationTargetException(e);
    }
  }

  /** {@code static final T c0 = (T) classData[0];} and so on. */
  private void emitConstants() {
    MethodVisitor init = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    String handles = internalName(MethodHandles.class);
    String lookupType = MethodHandles.Lookup.class.descriptorString();
    init.visitMethodInsn(INVOKESTATIC, handles, "lookup", "()" + lookupType, false);
    init.visitLdcInsn("_");
    init.visitLdcInsn(Type.getType(Object.class));
    init.visitMethodInsn(
        INVOKESTATIC,
        handles,
        "classData",
        "(" + lookupType + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;",
        false);
    init.visitTypeInsn(CHECKCAST, internalName(Object[].class));
    for (int i = 0; i < constants.size(); i++) {
      Class<?> type = constantTypes.get(i);
      writer.visitField(
          ACC_PRIVATE | ACC_STATIC | ACC_FINAL, "c" + i, type.descriptorString(), null, null);
      init.visitInsn(DUP);
      init.visitLdcInsn(i);
      init.visitInsn(AALOAD);
      init.visitTypeInsn(CHECKCAST, internalName(type));
      init.visitFieldInsn(PUTSTATIC, name, "c" + i, type.descriptorString());
    }
    init.visitInsn(RETURN);
    init.visitMaxs(0, 0);
  }

  /** {@code Generated(P argument) { super(argument); }} */
  private void emitConstructor(String descriptor) {
    MethodVisitor init = writer.visitMethod(0, "<init>", descriptor, null, null);
    init.visitVarInsn(ALOAD, 0);
    init.visitVarInsn(ALOAD, 1);
    init.visitMethodInsn(INVOKESPECIAL, internalName(superclass), "<init>", descriptor, false);
    init.visitInsn(RETURN);
    init.visitMaxs(0, 0);
  }

  private static Method method(Class<?> owner, String name) {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        return method;
      }
    }
    return method(requireNonNull(owner.getSuperclass(), name), name);
  }

  private static String internalName(Class<?> type) {
    return Type.getInternalName(type);
  }
}
