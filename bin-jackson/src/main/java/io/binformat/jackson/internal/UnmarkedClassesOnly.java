package io.binformat.jackson.internal;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/** Declines a class that has any mark by which Gson, JSON-B or Kotlin may hide a property. */
record UnmarkedClassesOnly(Introspector rules) implements Introspector {
  private static final List<String> ANNOTATION_PACKAGES =
      List.of("com.google.gson.", "jakarta.json.bind.", "kotlinx.serialization.");

  @Override
  public TypeModel describe(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    for (; raw != null && raw != Object.class; raw = raw.getSuperclass()) {
      requireUnmarked(raw, raw.getName());
      for (Field field : raw.getDeclaredFields()) {
        String name = raw.getName() + "." + field.getName();
        requireUnmarked(field, name);
        if (Modifier.isTransient(field.getModifiers())) {
          throw declined(name + " is transient");
        }
      }
      for (Method method : raw.getDeclaredMethods()) {
        requireUnmarked(method, raw.getName() + "." + method.getName());
      }
    }
    return rules.describe(type, direction);
  }

  @Override
  public TypeModel review(TypeModel standard, Direction direction) {
    return rules.review(standard, direction);
  }

  private static void requireUnmarked(AnnotatedElement element, String name) {
    for (Annotation annotation : element.getAnnotations()) {
      String annotationName = annotation.annotationType().getName();
      if (ANNOTATION_PACKAGES.stream().anyMatch(annotationName::startsWith)) {
        throw declined(name + " has @" + annotationName);
      }
    }
  }

  private static Failure declined(String finding) {
    return Failure.unmappable(
        finding + ", and only Jackson's rules can be followed; remove that, or use Jackson");
  }
}
