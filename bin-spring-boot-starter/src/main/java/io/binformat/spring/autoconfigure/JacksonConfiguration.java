package io.binformat.spring.autoconfigure;

import com.fasterxml.jackson.annotation.JsonValue;
import io.binformat.BinStruct;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.json.JsonSource;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.ClassUtils;

/** Teaches the application's Jackson the values that were read without a class. */
@Configuration(proxyBeanMethods = false)
class JacksonConfiguration {
  private static final String GOB_VALUE = "io.binformat.gob.GobValue";
  private static final String JACKSON_3 = "tools.jackson.databind.json.JsonMapper";
  private static final String JACKSON_2 = "com.fasterxml.jackson.databind.ObjectMapper";

  /**
   * The rules for the mapper beans. Over HTTP, those of each converter or codec take their place.
   */
  static JsonSource applicationJson(ApplicationContext context) {
    Object jackson3 = bean(context, JACKSON_3);
    Object jackson2 = bean(context, JACKSON_2);
    boolean prefersJackson2 =
        Stream.of("converters", "codecs")
            .map(stack -> "spring.http." + stack + ".preferred-json-mapper")
            .map(context.getEnvironment()::getProperty)
            .anyMatch("jackson2"::equalsIgnoreCase);
    if (jackson2 != null && (jackson3 == null || prefersJackson2)) {
      return new JsonSource(JsonLibrary.JACKSON_2, jackson2, null);
    }
    return new JsonSource(
        jackson3 != null ? JsonLibrary.JACKSON_3 : JsonLibrary.NONE, jackson3, null);
  }

  private static @Nullable Object bean(ApplicationContext context, String className) {
    ClassLoader loader = JacksonConfiguration.class.getClassLoader();
    return ClassUtils.isPresent(className, loader)
        ? context.getBeanProvider(ClassUtils.resolveClassName(className, loader)).getIfUnique()
        : null;
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = JACKSON_3)
  static class Jackson3 {
    @Bean
    tools.jackson.databind.JacksonModule binJacksonModule() {
      var module = new tools.jackson.databind.module.SimpleModule("bin");
      mixIns().forEach(module::setMixInAnnotation);
      return module;
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = JACKSON_2)
  static class Jackson2 {
    @Bean
    com.fasterxml.jackson.databind.Module binJackson2Module() {
      var module = new com.fasterxml.jackson.databind.module.SimpleModule("bin");
      mixIns().forEach(module::setMixInAnnotation);
      return module;
    }
  }

  /** By the type that each is for. Both Jacksons know their annotations. */
  static Map<Class<?>, Class<?>> mixIns() {
    ClassLoader loader = JacksonConfiguration.class.getClassLoader();
    return ClassUtils.isPresent(GOB_VALUE, loader)
        ? Map.of(
            BinStruct.class,
            BinStructMixIn.class,
            ClassUtils.resolveClassName(GOB_VALUE, loader),
            GobValueMixIn.class)
        : Map.of(BinStruct.class, BinStructMixIn.class);
  }

  interface BinStructMixIn {
    @JsonValue
    Map<Integer, @Nullable Object> toMap();
  }

  interface GobValueMixIn {
    @JsonValue
    Object value();
  }
}
