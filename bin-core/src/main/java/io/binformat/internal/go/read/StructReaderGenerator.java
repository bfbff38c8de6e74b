package io.binformat.internal.go.read;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LOR;

import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.go.Input;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Creator;
import io.binformat.internal.model.Property;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Generates {@link StructReader#read} for fields that come as our own writer sends them: in order,
 * each with its own type. Anything else goes to the {@link StructPlan}, from where it began.
 *
 * <pre>{@code
 * int left = begin(in), field = -1;
 * long seen = 0;
 * try {
 *   // one block for each field: emitField
 *   if (left == 0 && (seen & NEEDED) == NEEDED) {
 *     // emitConstruction
 *   }
 *   // emitHandOver
 * } catch (Throwable e) {
 *   throw failed(e, field);
 * }
 * }</pre>
 */
final class StructReaderGenerator {
  /** Keeps the method under the 8,000 bytes that HotSpot compiles, and the fields in one long. */
  static final int MAX_FIELDS = 56;

  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private final StructPlan plan;
  private final Creator creator;
  private final GeneratedClass generated;
  private final MethodVisitor code;
  private final Local in;
  private final Local left;
  private final Local current;
  private final Local seen;
  private final List<Local> values = new ArrayList<>();

  private StructReaderGenerator(StructPlan plan) {
    this.plan = plan;
    creator = requireNonNull(plan.model.creator());
    generated = new GeneratedClass(LOOKUP, StructReader.class, plan.model.type().raw(), "read");
    code = generated.code();
    in = generated.parameter(0);
    left = generated.newLocal(int.class);
    current = generated.newLocal(int.class);
    seen = generated.newLocal(long.class);
    for (FieldReader field : plan.fields) {
      Primitive primitive = primitive(field);
      values.add(generated.newLocal(primitive != null ? primitive.type : Object.class));
    }
  }

  static StructReader generate(StructPlan plan) {
    try {
      StructReaderGenerator generator = new StructReaderGenerator(plan);
      generator.emit();
      return (StructReader) generator.generated.instantiate(plan);
    } catch (ReflectiveOperationException e) {
      throw GeneratedClass.cannotGenerate(plan.model.type().raw(), e);
    }
  }

  private void emit() throws IllegalAccessException {
    code.visitVarInsn(ALOAD, 0);
    generated.load(in);
    generated.call(StructReader.class, "begin");
    generated.store(left);
    Label handler = generated.beginTry();
    for (int i = 0; i < values.size(); i++) {
      emitField(i);
    }
    generated.set(current, -1);
    if (constructsDirectly()) {
      Label handOver = new Label();
      generated.load(left);
      code.visitJumpInsn(IFNE, handOver);
      jumpUnlessSeen(neededFields(), handOver);
      emitConstruction();
      code.visitLabel(handOver);
    }
    emitHandOver();
    generated.catchAndReport(handler, current);
  }

  /**
   * Emits the reading of one field, if it comes next.
   *
   * <pre>{@code
   * if (left != 0) {
   *   if (in.match(HEADER)) {
   *     field = 2;
   *     value2 = READER.read(in); // or in.readInt(), or FIELD.readAfterTag(in)
   *     field = -1;
   *     seen |= 1L << 2;
   *     left--;
   *   } else if (in.match(NULL_FIELD)) { // described form only
   *     // the same, with value2 = READER.nullValue()
   *   } else if (in.match(NULL_SLOT)) { // plain form only
   *     left--;
   *   }
   * }
   * }</pre>
   */
  private void emitField(int index) {
    FieldReader field = plan.fields.get(index);
    Label next = new Label();
    Label other = new Label();
    Label store = new Label();
    generated.load(left);
    code.visitJumpInsn(IFEQ, next);
    jumpUnlessMatched(field.header(), other);
    generated.set(current, index);
    emitValue(field);
    code.visitLabel(store);
    generated.store(values.get(index));
    generated.set(current, -1);
    generated.load(seen);
    code.visitLdcInsn(1L << index);
    code.visitInsn(LOR);
    generated.store(seen);
    code.visitIincInsn(left.slot(), -1);
    code.visitJumpInsn(GOTO, next);
    code.visitLabel(other);
    if (field.plain()) {
      jumpUnlessMatched(Literal.NULL_SLOT, next);
      code.visitIincInsn(left.slot(), -1);
    } else if (!field.property().type().raw().isPrimitive()) {
      jumpUnlessMatched(Literal.nullField(field.tag()), next);
      generated.set(current, index);
      generated.constant(ValueReader.class, field.reader());
      generated.call(ValueReader.class, "nullValue");
      code.visitJumpInsn(GOTO, store);
    }
    code.visitLabel(next);
  }

  private void emitValue(FieldReader field) {
    Primitive primitive = primitive(field);
    if (primitive != null) {
      generated.load(in);
      generated.call(Input.class, primitive.read);
    } else if (field.readsZeroAsNil()) {
      generated.constant(FieldReader.class, field);
      generated.load(in);
      generated.call(FieldReader.class, "readAfterTag");
    } else {
      generated.constant(ValueReader.class, field.reader());
      generated.load(in);
      generated.call(ValueReader.class, "read");
    }
  }

  /**
   * Emits the making of the instance.
   *
   * <pre>{@code
   * in.leave();
   * if ((seen & 1L << 2) == 0) value2 = FIELD.absent(); // where that is not DEFAULT
   * Object instance = new Order(value0, value1);
   * if ((seen & 1L << 2) != 0) instance.note = value2;  // always, where it is not DEFAULT
   * return instance;
   * }</pre>
   */
  private void emitConstruction() throws IllegalAccessException {
    generated.load(in);
    generated.call(Input.class, "leave");
    Local[] arguments = new Local[creator.executable().getParameterCount()];
    for (int i = 0; i < values.size(); i++) {
      emitAbsent(i);
      if (plan.fields.get(i).property().access() instanceof Access.Argument argument) {
        arguments[argument.index()] = values.get(i);
      }
    }
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] == null) {
        Class<?> ignored = creator.executable().getParameterTypes()[i];
        arguments[i] = generated.newLocal(ignored.isPrimitive() ? ignored : Object.class);
      }
    }
    Local instance = generated.newLocal(Object.class);
    generated.invoke(
        LOOKUP.unreflectConstructor((Constructor<?>) creator.executable()),
        Object.class,
        List.of(arguments));
    generated.store(instance);
    for (int i = 0; i < values.size(); i++) {
      emitAssignment(instance, i);
    }
    generated.load(instance);
    code.visitInsn(ARETURN);
  }

  private void emitAbsent(int index) {
    FieldReader field = plan.fields.get(index);
    if (field.whenAbsent() != FieldReader.Absence.DEFAULT
        && !values.get(index).type().isPrimitive()) {
      Label present = new Label();
      compareSeen(1L << index);
      code.visitJumpInsn(IFEQ, present);
      generated.constant(FieldReader.class, field);
      generated.call(FieldReader.class, "absent");
      generated.store(values.get(index));
      code.visitLabel(present);
    }
  }

  private void emitAssignment(Local instance, int index) throws IllegalAccessException {
    FieldReader field = plan.fields.get(index);
    Access access = field.property().access();
    MethodHandle setter =
        access instanceof Access.OfField of
            ? LOOKUP.unreflectSetter(of.field())
            : access instanceof Access.OfMethod of ? LOOKUP.unreflect(of.method()) : null;
    if (setter != null) {
      Label skip = new Label();
      jumpUnlessSeen(field.whenAbsent() == FieldReader.Absence.DEFAULT ? 1L << index : 0, skip);
      generated.set(current, index);
      generated.invoke(setter, void.class, List.of(instance, values.get(index)));
      code.visitLabel(skip);
    }
  }

  /**
   * Emits the call that gives the plan what has been read so far.
   *
   * <pre>{@code
   * Object[] values = newValues();
   * if ((seen & 1L << 2) != 0) values[2] = value2;
   * return finish(in, values, left);
   * }</pre>
   */
  private void emitHandOver() {
    code.visitVarInsn(ALOAD, 0);
    generated.load(in);
    code.visitVarInsn(ALOAD, 0);
    generated.call(StructReader.class, "newValues");
    for (int i = 0; i < values.size(); i++) {
      Label skip = new Label();
      jumpUnlessSeen(1L << i, skip);
      code.visitInsn(DUP);
      code.visitLdcInsn(i);
      generated.load(values.get(i));
      generated.box(values.get(i).type());
      code.visitInsn(AASTORE);
      code.visitLabel(skip);
    }
    generated.load(left);
    generated.call(StructReader.class, "finish");
    code.visitInsn(ARETURN);
  }

  private void jumpUnlessMatched(Literal literal, Label target) {
    generated.load(in);
    generated.constant(Literal.class, literal);
    generated.call(Input.class, "match");
    code.visitJumpInsn(IFEQ, target);
  }

  private void jumpUnlessSeen(long fields, Label target) {
    if (fields != 0) {
      compareSeen(fields);
      code.visitJumpInsn(IFNE, target);
    }
  }

  /** Pushes 0 if all these fields were seen. */
  private void compareSeen(long fields) {
    generated.load(seen);
    code.visitLdcInsn(fields);
    code.visitInsn(LAND);
    code.visitLdcInsn(fields);
    code.visitInsn(LCMP);
  }

  /** Factories, builders and properties with code of their own are left to the plan. */
  private boolean constructsDirectly() {
    Property extras = plan.model.extras();
    return creator.executable() instanceof Constructor<?>
        && creator.build() == null
        && !(extras != null && extras.access() instanceof Access.Argument)
        && creator.executable().getParameterCount() <= MAX_FIELDS
        && plan.fields.stream()
            .map(FieldReader::property)
            .allMatch(
                property ->
                    property.adapter() == null
                        && property.link() == null
                        && !(property.access() instanceof Access.Setter));
  }

  /** The fields whose absence the plan must deal with. */
  private long neededFields() {
    long needed = 0;
    for (int i = 0; i < values.size(); i++) {
      Property property = plan.fields.get(i).property();
      boolean isBoxedPrimitive =
          property.type().raw().isPrimitive() && !values.get(i).type().isPrimitive();
      if (property.required()
          || (property.access() instanceof Access.Argument
              && (creator.withDefaults() != null || isBoxedPrimitive))) {
        needed |= 1L << i;
      }
    }
    return needed;
  }

  private static @Nullable Primitive primitive(FieldReader field) {
    return Primitive.of(field.property().type().raw(), field.reader().type);
  }
}
