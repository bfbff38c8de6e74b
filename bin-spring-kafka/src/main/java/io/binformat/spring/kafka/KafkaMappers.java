package io.binformat.spring.kafka;

import io.binformat.BinCodec;
import io.binformat.BinMapper;
import io.binformat.internal.spi.ApplicationMapper;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.kafka.support.JacksonMapperUtils;
import org.springframework.kafka.support.JacksonUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Finds the mappers that records follow, when they are first needed. */
final class KafkaMappers {
  static final String PROPERTY = "bin.kafka.json-mapper";
  static final String APPLICATION = "application";

  private static final String JACKSON_3 = "tools.jackson.databind.json.JsonMapper";
  private static final String JACKSON_2 = "com.fasterxml.jackson.databind.ObjectMapper";

  private final ApplicationContext context;
  private final Supplier<Object> springKafkas3 = SingletonSupplier.of(() -> Jackson3.create());
  private final Supplier<Object> springKafkas2 = SingletonSupplier.of(() -> Jackson2.create());

  KafkaMappers(ApplicationContext context) {
    this.context = context;
  }

  /** Under {@code bin.enabled=false} there is no bean, and records still have to be read. */
  BinMapper settings() {
    BinMapper bean = context.getBeanProvider(BinMapper.class).getIfUnique();
    if (bean != null) {
      return bean;
    }
    BinMapper.Builder builder = BinMapper.builder();
    context.getBeanProvider(BinCodec.class).orderedStream().forEach(builder::codec);
    return builder.build();
  }

  /** The value of the property, if it is set. */
  @Nullable String choice() {
    return Binder.get(context.getEnvironment()).bind(PROPERTY, String.class).orElse(null);
  }

  /** Null if the application has no Jackson mapper. */
  @Nullable Object json() {
    String choice = choice();
    if (choice == null || choice.equals(APPLICATION)) {
      return applications();
    }
    Object mapper =
        switch (choice) {
          case "spring-kafka" -> springKafkas();
          case "spring-kafka-jackson2" -> isPresent(JACKSON_2) ? springKafkas2.get() : null;
          default -> context.containsBean(choice) ? context.getBean(choice) : null;
        };
    if (mapper == null) {
      throw new IllegalStateException(
          ("%s is '%s', but there is no such mapper; use application, spring-kafka,"
                  + " spring-kafka-jackson2 or the name of a Jackson mapper bean")
              .formatted(PROPERTY, choice));
    }
    return mapper;
  }

  /** A mapper as spring-kafka's JSON serializer makes one for itself. Null without Jackson. */
  @Nullable Object springKafkas() {
    if (isPresent(JACKSON_3) && isPresent("org.springframework.kafka.support.JacksonMapperUtils")) {
      return springKafkas3.get();
    }
    return isPresent(JACKSON_2) ? springKafkas2.get() : null;
  }

  private @Nullable Object applications() {
    ApplicationMapper finder = context.getBeanProvider(ApplicationMapper.class).getIfAvailable();
    if (finder != null) {
      return finder.find();
    }
    // The finder goes with bin.enabled, and a record must keep its names without it.
    boolean prefersJackson2 = prefersJackson2("converters") || prefersJackson2("codecs");
    Object preferred = bean(prefersJackson2 ? JACKSON_2 : JACKSON_3);
    return preferred != null ? preferred : bean(prefersJackson2 ? JACKSON_3 : JACKSON_2);
  }

  private boolean prefersJackson2(String stack) {
    String name = "spring.http." + stack + ".preferred-json-mapper";
    return "jackson2".equalsIgnoreCase(context.getEnvironment().getProperty(name));
  }

  private @Nullable Object bean(String className) {
    return isPresent(className)
        ? context
            .getBeanProvider(ClassUtils.resolveClassName(className, context.getClassLoader()))
            .getIfAvailable()
        : null;
  }

  private boolean isPresent(String className) {
    return ClassUtils.isPresent(className, context.getClassLoader());
  }

  /** Each is loaded only where its Jackson is. */
  private static final class Jackson3 {
    static Object create() {
      return JacksonMapperUtils.enhancedJsonMapper();
    }
  }

  private static final class Jackson2 {
    @SuppressWarnings({"removal", "deprecation"}) // It is the one that Boot 3 has.
    static Object create() {
      return JacksonUtils.enhancedObjectMapper();
    }
  }
}
