package io.binformat.spring.redis.internal;

import io.binformat.internal.model.JavaType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.cache.annotation.AnnotationCacheOperationSource;
import org.springframework.cache.annotation.CachingConfigurer;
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
 * Knows which types the caching methods put into which caches. It starts from the definitions of
 * all beans, so that their order does not matter. Each bean that is made adds what its definition
 * did not tell, such as the class behind an interface.
 */
public final class CachingMethods implements BeanPostProcessor {
  private static final Log LOG = LogFactory.getLog(CachingMethods.class);

  private final CacheOperationSource annotations = new AnnotationCacheOperationSource(false);
  private final Set<Class<?>> seen = ConcurrentHashMap.newKeySet();
  private final Map<String, Set<JavaType>> byCache = new ConcurrentSkipListMap<>();

  /** Of the methods that name a resolver, or no cache. */
  private final Set<JavaType> inAnyCache = new CopyOnWriteArraySet<>();

  /** Whether a resolver for all methods may add to their cache names, say a tenant's prefix. */
  private volatile boolean namesAreResolved;

  public CachingMethods(ListableBeanFactory beans) {
    for (String name : beans.getBeanDefinitionNames()) {
      try {
        Class<?> type = beans.getType(name, false);
        // What a generic interface returns is up to the class behind it.
        if (type != null && !(type.isInterface() && type.getTypeParameters().length > 0)) {
          scan(ClassUtils.getUserClass(type));
        }
      } catch (RuntimeException | LinkageError e) {
        // A lazy bean that is never made must not stop the application.
        LOG.debug("The caching methods of '" + name + "' are not known until it is made", e);
      }
    }
  }

  List<JavaType> typesIn(String cacheName) {
    Set<JavaType> types = new LinkedHashSet<>(byCache.getOrDefault(cacheName, Set.of()));
    if (namesAreResolved) {
      byCache.forEach(
          (name, ofName) -> {
            if (cacheName.contains(name)) {
              types.addAll(ofName);
            }
          });
    }
    types.addAll(inAnyCache);
    return List.copyOf(types);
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
    if (mayConfigureAResolver(owner)) {
      namesAreResolved = true;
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

  /** Asking the configurer would make it, and all that it needs, too early. */
  private static boolean mayConfigureAResolver(Class<?> type) {
    return CachingConfigurer.class.isAssignableFrom(type)
        && (type.isInterface() || !ClassUtils.getMethod(type, "cacheResolver").isDefault());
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
