package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.json.JsonLibrary;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpEntity;
import org.springframework.util.ReflectionUtils;

/**
 * Opens the bodies of controllers and HTTP interfaces to reflection in a native image. Spring does
 * so for what Jackson binds; bin also reaches sealed variants and members with its own annotations.
 */
final class BodyHints implements BeanRegistrationAotProcessor {
  private static final String WEB = "org.springframework.web.";
  private static final List<String> ENDPOINTS =
      List.of(
          WEB + "bind.annotation.RequestMapping",
          WEB + "bind.annotation.ExceptionHandler",
          WEB + "service.annotation.HttpExchange");
  private static final List<String> BODIES =
      List.of(WEB + "bind.annotation.RequestBody", WEB + "bind.annotation.RequestPart");
  private static final List<String> LIBRARIES =
      List.of("java.", "jakarta.", "kotlin", "reactor.", "org.springframework.");

  @Override
  public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
    if (JsonLibrary.ofClass(bean.getBeanClass()).isJackson()) {
      return (context, code) ->
          openSubclass(bean.getBeanClass(), context.getRuntimeHints().reflection());
    }
    Set<Type> bodies = new LinkedHashSet<>();
    ReflectionUtils.doWithMethods(
        bean.getBeanClass(),
        method -> collectBodies(method, bodies),
        method -> hasAny(method, ENDPOINTS));
    if (bodies.isEmpty()) {
      return null;
    }
    ResolvableType owner = bean.getBeanType();
    return (context, code) -> {
      Set<Type> seen = new HashSet<>();
      for (Type body : bodies) {
        Type resolved = GenericTypeResolver.resolveType(body, owner.toClass());
        register(ResolvableType.forType(resolved), context.getRuntimeHints().reflection(), seen);
      }
    };
  }

  /** Whether a subclass of Jackson's converter or codec can be followed shows in its methods. */
  private static void openSubclass(Class<?> handler, ReflectionHints hints) {
    Class<?> type = handler;
    for (; !type.getName().startsWith("org.springframework.http."); type = type.getSuperclass()) {
      hints.registerType(
          type,
          MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
          MemberCategory.INVOKE_DECLARED_METHODS);
    }
  }

  private static void collectBodies(Method method, Set<Type> bodies) {
    bodies.add(method.getGenericReturnType());
    for (Parameter parameter : method.getParameters()) {
      if (hasAny(parameter, BODIES) || HttpEntity.class.isAssignableFrom(parameter.getType())) {
        bodies.add(parameter.getParameterizedType());
      }
    }
  }

  private static boolean hasAny(AnnotatedElement element, List<String> annotations) {
    return annotations.stream().anyMatch(MergedAnnotations.from(element)::isPresent);
  }

  private static void register(ResolvableType type, ReflectionHints hints, Set<Type> seen) {
    Class<?> raw = type.toClass();
    if (!seen.add(type.getType())) {
      return;
    }
    List<Type> parts = new ArrayList<>();
    for (ResolvableType part :
        raw.isArray() ? new ResolvableType[] {type.getComponentType()} : type.getGenerics()) {
      register(part, hints, seen);
    }
    if (!raw.isPrimitive()
        && !raw.isArray()
        && LIBRARIES.stream().noneMatch(raw.getName()::startsWith)) {
      registerMembers(raw, hints, parts);
    }
    parts.forEach(part -> register(ResolvableType.forType(part), hints, seen));
  }

  private static void registerMembers(Class<?> raw, ReflectionHints hints, List<Type> parts) {
    hints.registerType(
        raw,
        MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
        MemberCategory.INVOKE_DECLARED_METHODS,
        MemberCategory.INVOKE_PUBLIC_METHODS);
    for (Field field : raw.getDeclaredFields()) {
      hints.registerField(field);
      if (!Modifier.isStatic(field.getModifiers())) {
        parts.add(field.getGenericType());
      }
    }
    for (Method method : raw.getDeclaredMethods()) {
      if (method.getParameterCount() == 0) {
        parts.add(method.getGenericReturnType());
      }
    }
    if (raw.getGenericSuperclass() != null) {
      parts.add(raw.getGenericSuperclass());
    }
    if (raw.isSealed()) {
      parts.addAll(List.of(raw.getPermittedSubclasses()));
    }
  }
}
