package io.binformat.jackson.internal.read;

import io.binformat.internal.codec.Flow;
import io.binformat.internal.codec.GeneratedClass;
import io.binformat.internal.codec.GeneratedClass.Local;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.model.Members;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of one shape into a bean. Its subclasses are generated, as straight-line code of
 * one of two kinds.
 *
 * <pre>{@code
 * Object bean = begin(new Order(), level);
 * if ((head = call.nextHead(level, 0)) != ABSENT) bean.setNote(READER.read(call, level, head));
 * return bean; // or bean.build()
 *
 * value0 = (head = call.nextHead(level, 0)) != ABSENT ? READER.read(call, level, head) : absent;
 * return new Order(value0, value1);
 * }</pre>
 */
abstract class FieldsReader {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  /** Keeps a method under the 8,000 bytes that HotSpot compiles. */
  private static final int MAX_FIELDS = 128;

  final Shape shape;

  FieldsReader(Shape shape) {
    this.shape = shape;
  }

  abstract @Nullable Object read(ReadCall call, ReadLevel level) throws Exception;

  /** Takes the rest of a head if it is that of a record of this shape. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  final boolean begins(CompactInput in, int head) {
    return head >> 4 == Heads.SHORT_RECORD >> 4
        ? in.shape(head & 15) == shape
        : head == Heads.NEW_RECORD && in.tryBeginRecord(shape) >= 0;
  }

  /** A creator with arguments must take all that is read, and each argument once. */
  static boolean suits(BeanReader.Facts facts, Target[] fields) {
    Set<Integer> seen = new HashSet<>();
    return fields.length <= MAX_FIELDS
        && facts.creator().calling() == Creator.Calling.DIRECT
        && (facts.creator().arguments().isEmpty()
            || Stream.of(fields)
                .allMatch(
                    field ->
                        field instanceof Target.Argument argument
                            ? seen.add(argument.index())
                            : field.equals(Target.SKIP)));
  }

  /** Null if a member cannot be reached this way. */
  static @Nullable FieldsReader of(
      BeanReader.Facts facts, int memoryBytes, Shape shape, Target[] fields) {
    try {
      Emitter emitter = new Emitter(facts);
      emitter.emitStart(shape, memoryBytes);
      if (facts.creator().arguments().isEmpty()) {
        emitter.emitSetters(fields);
      } else {
        emitter.emitArguments(fields);
      }
      return (FieldsReader) emitter.generated.instantiate(shape);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  // Generated code calls these.

  static void start(ReadCall call, ReadLevel level, Shape shape, int memoryBytes) {
    level.beginRecord(shape);
    call.in.charge(memoryBytes);
  }

  static Object begin(@Nullable Object made, ReadLevel level) {
    level.owner = made;
    return Creator.made(made);
  }

  static @Nullable Object readOther(
      BeanReader.Facts facts, Target target, ReadCall call, ReadLevel level, @Nullable Object bean)
      throws Exception {
    call.in.unreadHead();
    return Construction.readOther(facts, target, call, level, bean);
  }

  private static final class Emitter {
    private final BeanReader.Facts facts;
    private final GeneratedClass generated;
    private final Local call;
    private final Local level;
    private final Local head;
    private final Local bean;
    private final MethodHandle create;

    Emitter(BeanReader.Facts facts) throws IllegalAccessException {
      this.facts = facts;
      this.generated = new GeneratedClass(LOOKUP, FieldsReader.class, facts.type(), "read");
      this.call = generated.parameter(0);
      this.level = generated.parameter(1);
      this.head = generated.newLocal(int.class);
      this.bean = generated.newLocal(Object.class);
      this.create =
          facts.creator().executable() instanceof Constructor<?> constructor
              ? LOOKUP.unreflectConstructor(constructor)
              : LOOKUP.unreflect((Method) facts.creator().executable());
    }

    void emitStart(Shape shape, int memoryBytes) {
      generated.load(call);
      generated.load(level);
      generated.constant(Shape.class, shape);
      generated.push(memoryBytes);
      generated.call(FieldsReader.class, "start");
    }

    void emitSetters(Target[] fields) throws IllegalAccessException {
      generated.invoke(facts.creator().executable(), create, Object.class, List.of());
      if (facts.build() == null) {
        generated.load(level);
        generated.call(FieldsReader.class, "begin");
      }
      generated.store(bean);
      Map<Class<?>, Local> values = new HashMap<>();
      for (int i = 0; i < fields.length; i++) {
        if (!(fields[i] instanceof Target.Setter setter)) {
          emitOther(i, fields[i]);
          continue;
        }
        MethodHandle set =
            setter.member() instanceof Field field
                ? LOOKUP.unreflectSetter(field)
                : LOOKUP.unreflect((Method) setter.member());
        Local value =
            values.computeIfAbsent(
                typeOf(setter.reader(), set.type().lastParameterType()), generated::newLocal);
        emitField(
            i,
            () -> {
              emitRead(setter.reader(), value);
              emitSet(setter.member(), set, value);
            },
            () -> {});
      }
      if (facts.build() == null) {
        generated.load(bean);
      } else {
        generated.invoke(LOOKUP.unreflect(facts.build()), Object.class, List.of(bean));
      }
      Flow.returnValue(generated, Object.class);
    }

    private void emitSet(Member member, MethodHandle set, Local value) {
      if (facts.build() == null) {
        generated.invoke(member, set, void.class, List.of(bean, value));
        return;
      }
      generated.constant(BeanReader.Facts.class, facts);
      generated.invoke(member, set, Object.class, List.of(bean, value));
      generated.load(bean);
      generated.call(Construction.class, "goOnWith");
      generated.store(bean);
    }

    void emitArguments(Target[] fields) {
      Local[] values = new Local[create.type().parameterCount()];
      for (int i = 0; i < fields.length; i++) {
        if (fields[i] instanceof Target.Argument argument) {
          int index = argument.index();
          Local value =
              generated.newLocal(typeOf(argument.reader(), create.type().parameterType(index)));
          values[index] = value;
          emitField(i, () -> emitRead(argument.reader(), value), () -> emitAbsent(index, value));
        } else {
          emitOther(i, fields[i]);
        }
      }
      for (int index = 0; index < values.length; index++) {
        if (values[index] == null) {
          values[index] = generated.newLocal(Object.class);
          emitAbsent(index, values[index]);
        }
      }
      generated.invoke(facts.creator().executable(), create, Object.class, List.of(values));
      generated.call(Creator.class, "made");
      Flow.returnValue(generated, Object.class);
    }

    /** A new local is null or zero already. */
    private void emitAbsent(int index, Local value) {
      if (Objects.equals(facts.creator().absent().get(index), Members.zeroOf(value.type()))) {
        return;
      }
      generated.constant(Creator.class, facts.creator());
      generated.load(call);
      generated.push(index);
      generated.call(Creator.class, "absentValue");
      if (value.type().isPrimitive()) {
        Local boxed = generated.newLocal(Object.class);
        generated.store(boxed);
        generated.invoke(MethodHandles.identity(Object.class), value.type(), List.of(boxed));
      }
      generated.store(value);
    }

    private static Class<?> typeOf(ValueReader reader, Class<?> parameter) {
      Primitive primitive = reader.primitive();
      return primitive != null && primitive.type == parameter ? parameter : Object.class;
    }

    private void emitField(int index, Runnable present, Runnable absent) {
      generated.load(call);
      generated.load(level);
      generated.push(index);
      generated.call(ReadCall.class, "nextHead");
      generated.store(head);
      Flow.unlessEqual(generated, head, Heads.ABSENT, present, absent);
    }

    private void emitRead(ValueReader reader, Local value) {
      Primitive primitive = Primitive.of(value.type());
      generated.constant(ValueReader.class, reader);
      generated.load(call);
      generated.load(level);
      generated.load(head);
      generated.call(ValueReader.class, primitive == null ? "read" : "read" + primitive.title);
      generated.store(value);
    }

    private void emitOther(int index, Target target) {
      emitField(
          index,
          () -> {
            generated.constant(BeanReader.Facts.class, facts);
            generated.constant(Target.class, target);
            generated.load(call);
            generated.load(level);
            generated.load(bean);
            generated.call(FieldsReader.class, "readOther");
            generated.store(bean);
          },
          () -> {});
    }
  }
}
