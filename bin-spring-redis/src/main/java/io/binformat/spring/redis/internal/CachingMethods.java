package io.binformat.spring.redis.internal;

import io.binformat.internal.model.JavaType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.cache.annotation.AnnotationCacheOperationSource;
import org.springframework.cache.interceptor.CacheEvictOperation;
import org.springframework.cache.interceptor.CacheOperation;
import org.springframework.cache.interceptor.CacheOperationSource;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Learns from each bean, as it is made, which types its caching methods put into which caches. So
 * the types of a lazy bean are known by the time that its methods can be called.
 */
public final class CachingMethods implements BeanPostProcessor {
  private final CacheOperationSource annotations = new AnnotationCacheOperationSource(false);
  private final Set<Class<?>> seen = ConcurrentHashMap.newKeySet();
  private final Map<String, Set<JavaType>> byCache = new ConcurrentHashMap<>();

  /** Of the methods whose caches a resolver picks at each call. */
  private final Set<JavaType> inAnyCache = new CopyOnWriteArraySet<>();

  List<JavaType> typesIn(String cacheName) {
    return Stream.concat(byCache.getOrDefault(cacheName, Set.of()).stream(), inAnyCache.stream())
        .toList();
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    scan(ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean)));
    // A repository has its annotations on an interface that only its proxy implements.
    scan(ClassUtils.getUserClass(bean));
    return bean;
  }

  private void scan(Class<?> owner) {
    if (seen.contains(owner) || !annotations.isCandidateClass(owner)) {
      return;
    }
    List<Method> methods =
        new ArrayList<>(
            List.of(
                ReflectionUtils.getUniqueDeclaredMethods(
                    owner, ReflectionUtils.USER_DECLARED_METHODS)));
    for (Class<?> implemented : ClassUtils.getAllInterfacesForClass(owner)) {
      methods.addAll(List.of(implemented.getMethods()));
    }
    for (Method method : methods) {
      Collection<CacheOperation> operations = annotations.getCacheOperations(method, owner);
      if (operations != null) {
        operations.stream()
            .filter(operation -> !(operation instanceof CacheEvictOperation))
            .forEach(operation -> add(operation, storedType(owner, method)));
      }
    }
    seen.add(owner);
  }

  private void add(CacheOperation operation, JavaType type) {
    if (operation.getCacheNames().isEmpty() || StringUtils.hasText(operation.getCacheResolver())) {
      inAnyCache.add(type);
    }
    for (String name : operation.getCacheNames()) {
      byCache.computeIfAbsent(name, unused -> new CopyOnWriteArraySet<>()).add(type);
    }
  }

  /** Spring stores what is inside an optional, a future or a publisher. */
  private static JavaType storedType(Class<?> owner, Method method) {
    JavaType returned =
        JavaType.of(owner).resolve(new MethodParameter(method, -1).getGenericParameterType());
    for (Class<?> wrapper : List.of(Optional.class, CompletableFuture.class)) {
      if (wrapper.isAssignableFrom(returned.raw())) {
        return returned.as(wrapper).argument(0);
      }
    }
    ReactiveAdapter adapter =
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(returned.raw());
    if (adapter == null || returned.arguments().size() != 1) {
      return returned;
    }
    return adapter.isMultiValue()
        ? JavaType.of(List.class, returned.arguments())
        : returned.argument(0);
  }
}
