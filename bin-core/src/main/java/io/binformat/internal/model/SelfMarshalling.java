package io.binformat.internal.model;

import static java.util.Objects.requireNonNull;

import io.binformat.BinBytes;
import io.binformat.internal.io.Failure;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a class's {@link BinBytes} pair. */
final class SelfMarshalling {
  private SelfMarshalling() {}

  static @Nullable TypeModel model(JavaType type, Direction direction) {
    List<Executable> members = new ArrayList<>(List.of(type.raw().getDeclaredConstructors()));
    for (Class<?> owner = type.raw();
        owner != null && !JdkTypes.isJdk(owner);
        owner = owner.getSuperclass()) {
      members.addAll(List.of(owner.getDeclaredMethods()));
    }
    members.removeIf(member -> !member.isAnnotationPresent(BinBytes.class));
    if (members.isEmpty()) {
      return null;
    }
    Method toBytes =
        (Method)
            members.stream()
                .filter(SelfMarshalling::givesBytes)
                .findFirst()
                .map(Members::open)
                .orElse(null);
    Executable fromBytes =
        members.stream()
            .filter(member -> takesBytes(member, type.raw()))
            .findFirst()
            .map(Members::open)
            .orElse(null);
    if (toBytes == null || (fromBytes == null && direction == Direction.READ)) {
      throw Failure.unmappable(
          type
              + " needs @BinBytes both on an instance method that returns byte[], and on a static method or constructor that takes byte[]");
    }
    return new TypeModel.SelfMarshalled(
        type,
        value ->
            (byte[])
                requireNonNull(Members.call(toBytes, value), "its @BinBytes method returned null"),
        bytes -> Members.create(requireNonNull(fromBytes), (Object) bytes));
  }

  private static boolean givesBytes(Executable member) {
    return member instanceof Method method
        && !Modifier.isStatic(method.getModifiers())
        && method.getParameterCount() == 0
        && method.getReturnType() == byte[].class;
  }

  private static boolean takesBytes(Executable member, Class<?> raw) {
    boolean creates =
        !(member instanceof Method method)
            || (Modifier.isStatic(method.getModifiers())
                && raw.isAssignableFrom(method.getReturnType()));
    return creates
        && member.getParameterCount() == 1
        && member.getParameterTypes()[0] == byte[].class;
  }
}
