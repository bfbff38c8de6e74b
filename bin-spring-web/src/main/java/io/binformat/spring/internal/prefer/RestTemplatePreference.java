package io.binformat.spring.internal.prefer;

import java.lang.reflect.Method;
import java.util.Set;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.NativeDetector;
import org.springframework.web.client.RestTemplate;

/** Has Boot's {@code RestTemplateBuilder} build a {@link PreferringTemplate}. */
@SuppressWarnings("removal") // Supported for as long as Spring has it.
public final class RestTemplatePreference {
  private static final Set<String> BUILDERS =
      Set.of(
          "org.springframework.boot.restclient.RestTemplateBuilder",
          "org.springframework.boot.web.client.RestTemplateBuilder");

  private RestTemplatePreference() {}

  /** It is a class with no interface, and a native image cannot make a proxy of one. */
  public static boolean canDecorate(Object bean) {
    return BUILDERS.contains(bean.getClass().getName()) && !NativeDetector.inNativeImage();
  }

  public static Object decorate(Object builder, ClientPolicy policy) {
    ProxyFactory proxy = new ProxyFactory(builder);
    proxy.setProxyTargetClass(true);
    proxy.addAdvice(new Advice(builder, policy));
    return proxy.getProxy(builder.getClass().getClassLoader());
  }

  private record Advice(Object builder, ClientPolicy policy) implements MethodInterceptor {
    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
      if (call.getMethod().getName().equals("build") && call.getArguments().length == 0) {
        Method configure = builder.getClass().getMethod("configure", RestTemplate.class);
        return AopUtils.invokeJoinpointUsingReflection(
            builder, configure, new Object[] {new PreferringTemplate(policy)});
      }
      // Each of its settings gives a new builder.
      Object result = call.proceed();
      return result != null && canDecorate(result) ? decorate(result, policy) : result;
    }
  }
}
