package io.binformat.jackson.internal.codec;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells what Jackson ships from what a module or an application has put in its place. */
public final class Stock {
  private static final Pattern JACKSONS =
      Pattern.compile(
          "(tools|com\\.fasterxml)\\.jackson\\.(databind|datatype\\.(jsr310|jdk8))\\..*");

  private Stock() {}

  public static boolean isJacksons(Object handler) {
    return JACKSONS.matcher(handler.getClass().getName()).matches();
  }

  /** Whether it is of exactly one of these classes of Jackson's, which move between versions. */
  public static boolean isNamed(Object handler, String... simpleNames) {
    return List.of(simpleNames).contains(handler.getClass().getSimpleName()) && isJacksons(handler);
  }

  /** Blackbird's subclasses do what Jackson's classes do, without reflection. */
  public static boolean isExactly(Object handler, Class<?> jacksons) {
    return handler.getClass() == jacksons
        || (jacksons.isInstance(handler) && isBlackbirds(handler));
  }

  public static boolean isBlackbirds(Object handler) {
    return handler.getClass().getName().contains(".jackson.module.blackbird.");
  }

  /**
   * Whether Jackson's serializer or deserializer for a value of the JDK goes by the value alone,
   * and not by way of a converter, a mix-in's method or other code of the application's.
   */
  public static boolean isSelfContained(Object handler) {
    return isJacksons(handler)
        && !handler.getClass().getSimpleName().matches(".*(Bean|Delegat|Convert|JsonValue).*");
  }

  /** Whether Jackson has made a member accessible, as it does unless it is told not to. */
  @SuppressWarnings("deprecation") // The flag itself is what matters here.
  public static boolean isOpen(@Nullable Member member) {
    return member instanceof java.lang.reflect.AccessibleObject object
        && (object.isAccessible() || (isPublic(member) && object.trySetAccessible()));
  }

  private static boolean isPublic(Member member) {
    int modifiers = member.getModifiers();
    return Modifier.isPublic(modifiers & member.getDeclaringClass().getModifiers())
        && !(member instanceof Field && Modifier.isFinal(modifiers));
  }

  /** Words the reason for which a handler is left to do its work. */
  public static String nameOf(Object handler) {
    String name = handler.getClass().getName();
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
