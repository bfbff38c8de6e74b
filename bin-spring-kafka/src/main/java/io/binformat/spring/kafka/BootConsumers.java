package io.binformat.spring.kafka;

import static org.apache.kafka.clients.consumer.ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG;

import io.binformat.spring.kafka.internal.ValueDeserializer;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.env.Environment;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.listener.GenericMessageListenerContainer;
import org.springframework.util.function.SingletonSupplier;

/**
 * Boot's consumers read values as text unless told otherwise, which would destroy compact ones.
 * This has a container's consumer read them as its declared type, and otherwise as converted text.
 */
final class BootConsumers implements BeanPostProcessor {
  static final String FACTORY = "kafkaConsumerFactory";
  static final String PROPERTY = "spring.kafka.consumer.value-deserializer";

  private final Environment environment;

  /** Not made here: spring-kafka looks for enhancers once, and skips one that is being created. */
  private final Supplier<DeclaredTypes> types;

  BootConsumers(Environment environment, ObjectProvider<DeclaredTypes> types) {
    this.environment = environment;
    this.types = SingletonSupplier.of(types::getObject);
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String beanName) {
    if (bean instanceof GenericMessageListenerContainer<?, ?> container) {
      types.get().note(container, beanName);
    }
    return bean;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    if (!beanName.equals(FACTORY)
        || !(bean instanceof DefaultKafkaConsumerFactory<?, ?> factory)
        || factory.getConfigurationProperties().get(VALUE_DESERIALIZER_CLASS_CONFIG)
            != StringDeserializer.class
        || environment.containsProperty(PROPERTY)) {
      return bean;
    }
    factory.updateConfigs(Map.of(VALUE_DESERIALIZER_CLASS_CONFIG, ValueDeserializer.class));
    // Many containers are no beans, so the factory is the one place that they all pass.
    ProxyFactory proxy = new ProxyFactory(factory);
    proxy.setProxyTargetClass(true);
    proxy.addAdvice(new AddValueType());
    return proxy.getProxy(factory.getClass().getClassLoader());
  }

  /** Containers call the one {@code createConsumer} that takes properties. */
  private final class AddValueType implements MethodInterceptor {
    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
      @Nullable Object[] arguments = call.getArguments();
      if (call.getMethod().getName().equals("createConsumer")
          && arguments.length == 4
          && arguments[3] instanceof Properties overrides) {
        Properties typed = (Properties) overrides.clone();
        typed.put(ValueDeserializer.TYPE, types.get().in(overrides));
        arguments[3] = typed;
      }
      return call.proceed();
    }
  }
}
