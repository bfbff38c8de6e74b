package io.binformat.spring.kafka;

import static org.apache.kafka.clients.consumer.ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG;
import static org.apache.kafka.clients.producer.ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG;

import io.binformat.kafka.BinSerializer;
import io.binformat.spring.kafka.internal.ValueDeserializer;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.kafka.config.KafkaListenerContainerFactory;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.requestreply.ReplyingKafkaTemplate;
import org.springframework.kafka.support.serializer.ErrorHandlingDeserializer;

/** Says at start-up where bin may change a result or miss a record, and names the fix. */
final class StartupWarnings implements SmartInitializingSingleton {
  private static final Log LOG = LogFactory.getLog(StartupWarnings.class);
  private static final Pattern READS_ONLY_TEXT =
      Pattern.compile("org\\.(apache|springframework)\\..*(String|Json)Deserializer");

  private final ConfigurableListableBeanFactory beans;
  private final Environment environment;
  private final KafkaMappers mappers;

  StartupWarnings(
      ConfigurableListableBeanFactory beans, Environment environment, KafkaMappers mappers) {
    this.beans = beans;
    this.environment = environment;
    this.mappers = mappers;
  }

  @Override
  public void afterSingletonsInstantiated() {
    DeclaredTypes listeners = beans.getBeanProvider(DeclaredTypes.class).getIfAvailable();
    boolean writes = writesCompact();
    if (listeners != null) {
      checkBootsConsumers(listeners);
    }
    if (mappers.choice() != null) {
      mappers.json(); // A wrong name fails now, and not at the first record.
    } else if (writes || beans.containsBean(DeclaredTypes.CONVERTER)) {
      compareMappers();
    }
    if ((writes || listeners != null)
        && !environment.getProperty("bin.enabled", Boolean.class, true)) {
      LOG.warn(
          "bin.enabled=false leaves bin on for Kafka, since topics may hold compact records, but"
              + " without bin.limits and BinMapperCustomizer beans. To switch it off, restore the"
              + " producers' value-serializer, let the topics drain, then remove bin.kafka.enabled.");
    }
  }

  private boolean writesCompact() {
    return beans.getBeansOfType(DefaultKafkaProducerFactory.class, false, false).values().stream()
        .map(factory -> factory.getConfigurationProperties().get(VALUE_SERIALIZER_CLASS_CONFIG))
        .anyMatch(serializer -> className(serializer).equals(BinSerializer.class.getName()));
  }

  private void compareMappers() {
    Object springKafkas = mappers.springKafkas();
    try {
      if (springKafkas != null
          && !MapperComparison.agree(mappers.settings(), mappers.json(), springKafkas)) {
        LOG.warn(
            "Kafka records follow the application's JSON mapper, which differs from the one inside"
                + " Spring's JSON serializers for Kafka: properties may be read as null. If those"
                + " write or read your topics, set bin.kafka.json-mapper=spring-kafka; if not, set"
                + " bin.kafka.json-mapper=application.");
      }
    } catch (NoUniqueBeanDefinitionException e) {
      LOG.warn(
          "Kafka records cannot follow all of the JSON mappers %s; name one in %s."
              .formatted(e.getBeanNamesFound(), KafkaMappers.PROPERTY));
    }
  }

  private void checkBootsConsumers(DeclaredTypes listeners) {
    if (!beans.containsBean(BootConsumers.FACTORY)
        || !(beans.getBean(BootConsumers.FACTORY)
            instanceof DefaultKafkaConsumerFactory<?, ?> factory)) {
      return;
    }
    String deserializer = valueDeserializer(factory.getConfigurationProperties());
    if (READS_ONLY_TEXT.matcher(deserializer).matches()) {
      LOG.warn(
          "bin.kafka.enabled is set, but %s cannot read compact records. Remove %s before any producer writes them."
              .formatted(deserializer, BootConsumers.PROPERTY));
    } else if (deserializer.equals(ValueDeserializer.class.getName())) {
      checkTextListeners(listeners);
      checkOwnConsumers();
      checkReplies();
    }
  }

  private static void checkTextListeners(DeclaredTypes listeners) {
    if (!listeners.textListeners().isEmpty()) {
      LOG.warn(
          ("The Kafka listeners %s take text. JSON is safe, but a short plain text that begins with"
                  + " 'a' can pass for a compact record. For a topic of plain text, set"
                  + " value.deserializer to StringDeserializer in the listener's properties.")
              .formatted(listeners.textListeners()));
    }
  }

  private void checkOwnConsumers() {
    for (String name : beans.getDependentBeans(BootConsumers.FACTORY)) {
      if (beans.containsBean(name)
          && Stream.of(
                  KafkaListenerContainerFactory.class,
                  MessageListenerContainer.class,
                  KafkaTemplate.class)
              .noneMatch(type -> beans.isTypeMatch(name, type))) {
        LOG.warn(
            ("The bean '%s' has Boot's Kafka consumer factory. A consumer that it creates without"
                    + " properties gives values as byte[]. For text, call"
                    + " createConsumer(group, null, null, new Properties()).")
                .formatted(name));
      }
    }
  }

  private void checkReplies() {
    for (String name : beans.getBeanNamesForType(ReplyingKafkaTemplate.class, false, false)) {
      if (!beans.containsBeanDefinition(name)) {
        continue;
      }
      ResolvableType declared = beans.getMergedBeanDefinition(name).getResolvableType();
      ResolvableType reply = declared.as(ReplyingKafkaTemplate.class).getGeneric(2);
      if (!ListenerSignature.isText(reply)
          && Stream.of(beans.getDependenciesForBean(name))
              .filter(beans::containsBean)
              .noneMatch(other -> beans.isTypeMatch(other, MessageListenerContainer.class))) {
        LOG.warn(
            ("The bean '%s' expects replies of %s, but Boot's consumer factory gives it text."
                    + " Declare its reply container as a bean with that value type.")
                .formatted(name, reply));
      }
    }
  }

  private static String valueDeserializer(Map<String, Object> properties) {
    String name = className(properties.get(VALUE_DESERIALIZER_CLASS_CONFIG));
    return name.equals(ErrorHandlingDeserializer.class.getName())
        ? className(properties.get(ErrorHandlingDeserializer.VALUE_DESERIALIZER_CLASS))
        : name;
  }

  private static String className(@Nullable Object classOrName) {
    return classOrName instanceof Class<?> type ? type.getName() : String.valueOf(classOrName);
  }
}
