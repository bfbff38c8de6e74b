package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** The private fields that bin reads, since Spring has no hook around its advice chain. */
public enum SpringField {
  ADVICE("mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver", "advice"),
  REQUEST_ADVICE("mvc.method.annotation.RequestResponseBodyAdviceChain", "requestBodyAdvice"),
  RESPONSE_ADVICE("mvc.method.annotation.RequestResponseBodyAdviceChain", "responseBodyAdvice"),
  /** Its owner is new in Spring 7. */
  ENTITY_PROCESSOR(
      "mvc.method.annotation.ResponseEntityReturnValueHandler", "httpEntityMethodProcessor"),
  ROUTE_CONVERTERS("function.support.RouterFunctionMapping", "messageConverters");

  private final String ownerName;
  private final String fieldName;

  SpringField(String owner, String fieldName) {
    this.ownerName = "org.springframework.web.servlet." + owner;
    this.fieldName = fieldName;
  }

  public String ownerName() {
    return ownerName;
  }

  public String fieldName() {
    return fieldName;
  }

  /** Whether this version of Spring lacks the field, keeps something else in it, or locks it. */
  boolean hasMoved(@Nullable ClassLoader loader) {
    if (!ClassUtils.isPresent(ownerName, loader)) {
      return this != ENTITY_PROCESSOR;
    }
    Class<?> expected =
        switch (this) {
          case ADVICE -> ResponseBodyAdvice.class;
          case ENTITY_PROCESSOR -> HandlerMethodReturnValueHandler.class;
          case REQUEST_ADVICE, RESPONSE_ADVICE, ROUTE_CONVERTERS -> List.class;
        };
    Field field = find(loader);
    return field == null
        || !expected.isAssignableFrom(field.getType())
        || !field.trySetAccessible();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // See hasMoved.
  <T> T of(Object owner) {
    Field field = requireNonNull(find(owner.getClass().getClassLoader()));
    ReflectionUtils.makeAccessible(field);
    return (T) requireNonNull(ReflectionUtils.getField(field, owner));
  }

  /** Looks in Spring's class, as a subclass may have a field of the same name. */
  private @Nullable Field find(@Nullable ClassLoader loader) {
    return ReflectionUtils.findField(ClassUtils.resolveClassName(ownerName, loader), fieldName);
  }
}
