package io.binformat.spring.autoconfigure;

import io.binformat.BinMapper;
import io.binformat.gob.GobMapper;
import io.binformat.spring.internal.format.GobFormat;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;

/** Adds {@code application/x-gob} when {@code bin-gob} is on the class path. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({GobMapper.class, MediaType.class})
class GobConfiguration {
  @Bean
  @ConditionalOnMissingBean
  GobMapper gobMapper(BinMapper binMapper, ApplicationContext context) {
    return GobFormat.builderLike(binMapper).introspector(ApplicationJson.rules(context)).build();
  }

  @Bean
  GobFormat binGobFormat(GobMapper mapper) {
    return new GobFormat(mapper);
  }
}
