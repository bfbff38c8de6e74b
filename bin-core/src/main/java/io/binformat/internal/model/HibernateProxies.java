package io.binformat.internal.model;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.io.Failure;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A Hibernate proxy is written as the entity behind it, since its own fields are all empty. */
public final class HibernateProxies {
  private HibernateProxies() {}

  public static boolean isProxy(Class<?> raw) {
    return proxyInterface(raw) != null;
  }

  static TypeModel.Converted model(JavaType type) {
    try {
      Method initializer =
          requireNonNull(proxyInterface(type.raw())).getMethod("getHibernateLazyInitializer");
      Method implementation = initializer.getReturnType().getMethod("getImplementation");
      JavaType entity = JavaType.of(type.raw().getSuperclass());
      return new TypeModel.Converted(
          type,
          type.bare() ? entity.asBare() : entity,
          proxy -> Members.call(implementation, Members.call(initializer, proxy)),
          value -> value,
          () -> null);
    } catch (NoSuchMethodException e) {
      throw Failure.unmappable("Cannot unwrap the Hibernate proxy " + type.raw().getName(), e);
    }
  }

  /** The entity behind a proxy, and any other value as it is. */
  public static Object unwrap(Object value) {
    return isProxy(value.getClass())
        ? requireNonNull(model(JavaType.of(value.getClass())).unwrap().apply(value))
        : value;
  }

  private static @Nullable Class<?> proxyInterface(Class<?> raw) {
    for (Class<?> implemented : raw.getInterfaces()) {
      if (implemented.getName().equals("org.hibernate.proxy.HibernateProxy")) {
        return implemented;
      }
    }
    return null;
  }
}
