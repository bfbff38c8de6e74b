package io.binformat.spring.internal.prefer;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ReflectionUtils;

/** Stands for an object of a fluent API, and keeps doing so when a method returns that object. */
abstract class FluentProxy<T> implements InvocationHandler {
  final T target;

  FluentProxy(T target) {
    this.target = target;
  }

  /** Runs in place of each of the target's methods. */
  abstract @Nullable Object call(Method method, Object[] arguments) throws Throwable;

  final Object as(Class<?> type) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this);
  }

  /** Calls the target's method, and throws what it throws. */
  final @Nullable Object forward(Method method, Object[] arguments) throws Throwable {
    return AopUtils.invokeJoinpointUsingReflection(target, method, arguments);
  }

  @Override
  public final @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    if (ReflectionUtils.isEqualsMethod(method)) {
      return proxy == arguments[0];
    }
    Object result = call(method, arguments);
    return result == target ? proxy : result;
  }
}
