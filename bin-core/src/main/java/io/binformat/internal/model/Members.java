package io.binformat.internal.model;

import io.binformat.internal.io.Failure;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reflection, with its exceptions turned into failures. */
public final class Members {
  private static final Map<Class<?>, Object> ZEROS =
      Map.of(
          boolean.class,
          false,
          byte.class,
          (byte) 0,
          short.class,
          (short) 0,
          char.class,
          '\0',
          int.class,
          0,
          long.class,
          0L,
          float.class,
          0f,
          double.class,
          0d);

  private Members() {}

  /** Makes a member accessible, or says which package to open. */
  public static <T extends AccessibleObject & Member> T open(T member) {
    if (!member.trySetAccessible()) {
      Class<?> owner = member.getDeclaringClass();
      throw Failure.unmappable(
          "Cannot reach "
              + owner.getName()
              + "."
              + member.getName()
              + "; add 'opens "
              + owner.getPackageName()
              + " to io.binformat;' to its module, or register a BinCodec for the class");
    }
    return member;
  }

  public static @Nullable Object call(
      Method method, @Nullable Object target, @Nullable Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }

  /** Calls a constructor or a static factory. */
  public static Object create(Executable executable, @Nullable Object... arguments) {
    try {
      Object created =
          executable instanceof Constructor<?> constructor
              ? constructor.newInstance(arguments)
              : ((Method) executable).invoke(null, arguments);
      if (created == null) {
        throw Failure.mismatch("The factory " + executable.getName() + " returned null");
      }
      return created;
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }

  public static @Nullable Object get(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw Failure.unmappable("Cannot get " + field, e);
    }
  }

  public static void set(Field field, Object owner, @Nullable Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw Failure.unmappable("Cannot set " + field, e);
    }
  }

  /** What a field of this class holds before it is set. */
  public static @Nullable Object zeroOf(Class<?> type) {
    return type.isPrimitive() ? ZEROS.get(type) : null;
  }

  /** The first annotation of this type on any of a property's members. */
  public static <A extends Annotation> @Nullable A find(
      List<? extends AnnotatedElement> members, Class<A> type) {
    for (AnnotatedElement member : members) {
      A annotation = member.getAnnotation(type);
      if (annotation != null) {
        return annotation;
      }
    }
    return null;
  }

  /** The type of the first member, with the type annotations of whichever member has some. */
  static JavaType typeOf(JavaType owner, List<AnnotatedElement> members) {
    TypeResolver resolver = TypeResolver.within(owner);
    JavaType plain = resolver.resolve(annotatedType(members.get(0)).getType());
    for (AnnotatedElement member : members) {
      AnnotatedType declared = annotatedType(member);
      if (resolver.resolve(declared.getType()).equals(plain)) {
        JavaType annotated = resolver.resolve(declared);
        if (annotated.equals(plain)) {
          // Kotlin puts the annotation on the field alone.
          annotated = TypeResolver.annotate(plain, member);
        }
        if (!annotated.equals(plain)) {
          return annotated;
        }
      }
    }
    return plain;
  }

  private static AnnotatedType annotatedType(AnnotatedElement member) {
    if (member instanceof Field field) {
      return field.getAnnotatedType();
    }
    if (member instanceof Method method) {
      return method.getParameterCount() == 0
          ? method.getAnnotatedReturnType()
          : method.getAnnotatedParameterTypes()[method.getParameterCount() - 1];
    }
    return member instanceof Parameter parameter
        ? parameter.getAnnotatedType()
        : ((RecordComponent) member).getAnnotatedType();
  }
}
