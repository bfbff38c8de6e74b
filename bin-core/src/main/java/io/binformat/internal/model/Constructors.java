package io.binformat.internal.model;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Chooses the constructor of a class, and ties its parameters to properties by name. */
final class Constructors {
  private Constructors() {}

  record Match(Constructor<?> constructor, List<String> parameterNames) {}

  /**
   * A record's canonical constructor; else the one without parameters, provided that it leaves no
   * more properties unset; else the widest whose parameters all are properties. Order alone is
   * never trusted, since two parameters of one type would swap in silence.
   */
  static @Nullable Match find(
      Class<?> raw, List<Structs.Candidate> candidates, Predicate<Constructor<?>> usable) {
    Match empty = null;
    Match widest = null;
    for (Constructor<?> constructor : raw.getDeclaredConstructors()) {
      if (raw.isRecord()) {
        if (isCanonical(constructor)) {
          return new Match(
              constructor,
              Stream.of(raw.getRecordComponents()).map(RecordComponent::getName).toList());
        }
      } else if (constructor.getParameterCount() == 0) {
        empty = new Match(constructor, List.of());
      } else if (!constructor.isSynthetic()
          && usable.test(constructor)
          && (widest == null || constructor.getParameterCount() > widest.parameterNames().size())) {
        List<String> names = parameterNames(constructor);
        if (names != null && allAreProperties(constructor, names, candidates)) {
          widest = new Match(constructor, names);
        }
      }
    }
    return widest == null || (empty != null && allAreSettable(widest.parameterNames(), candidates))
        ? empty
        : widest;
  }

  private static boolean isCanonical(Constructor<?> constructor) {
    Object[] types =
        Stream.of(constructor.getDeclaringClass().getRecordComponents())
            .map(RecordComponent::getType)
            .toArray();
    return Arrays.equals(types, constructor.getParameterTypes());
  }

  private static boolean allAreSettable(List<String> names, List<Structs.Candidate> candidates) {
    return candidates.stream()
        .noneMatch(candidate -> candidate.setter() == null && names.contains(candidate.name()));
  }

  private static boolean allAreProperties(
      Constructor<?> constructor, List<String> names, List<Structs.Candidate> candidates) {
    JavaType owner = JavaType.of(constructor.getDeclaringClass());
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Class<?> parameter = constructor.getParameterTypes()[i];
      if (candidates.stream()
          .noneMatch(
              candidate ->
                  candidate.name().equals(name)
                      && parameter.isAssignableFrom(
                          Members.typeOf(owner, candidate.members()).raw()))) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable List<String> parameterNames(Constructor<?> constructor) {
    Parameter[] parameters = constructor.getParameters();
    return parameters[0].isNamePresent()
        ? Stream.of(parameters).map(Parameter::getName).toList()
        : namesFromDebugInfo(constructor);
  }

  /** Maven and Gradle keep local variable names by default, but not parameter names. */
  private static @Nullable List<String> namesFromDebugInfo(Constructor<?> constructor) {
    Class<?> owner = constructor.getDeclaringClass();
    String wanted = Type.getConstructorDescriptor(constructor);
    Map<Integer, String> bySlot = new TreeMap<>();
    MethodVisitor locals =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitLocalVariable(
              String name,
              String descriptor,
              @Nullable String signature,
              Label start,
              Label end,
              int slot) {
            bySlot.put(slot, name);
          }
        };
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return name.equals("<init>") && descriptor.equals(wanted) ? locals : null;
          }
        };
    try (InputStream classFile =
        owner.getResourceAsStream("/" + owner.getName().replace('.', '/') + ".class")) {
      if (classFile != null) {
        new ClassReader(classFile).accept(methods, ClassReader.SKIP_FRAMES);
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      return null;
    }
    List<String> names = new ArrayList<>();
    int slot = 1;
    for (Class<?> parameter : constructor.getParameterTypes()) {
      String name = bySlot.get(slot);
      if (name == null) {
        return null;
      }
      names.add(name);
      slot += Type.getType(parameter).getSize();
    }
    return names;
  }
}
