package io.binformat.spring.autoconfigure;

import com.fasterxml.jackson.annotation.JsonValue;
import io.binformat.BinStruct;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.ClassUtils;

/** Teaches the application's Jackson the values that were read without a class. */
@Configuration(proxyBeanMethods = false)
class JacksonConfiguration {
  private static final String GOB_VALUE = "io.binformat.gob.GobValue";

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = ApplicationJson.JACKSON_3)
  static class Jackson3 {
    @Bean
    tools.jackson.databind.JacksonModule binJacksonModule() {
      var module = new tools.jackson.databind.module.SimpleModule("bin");
      mixIns().forEach(module::setMixInAnnotation);
      return module;
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = ApplicationJson.JACKSON_2)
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
