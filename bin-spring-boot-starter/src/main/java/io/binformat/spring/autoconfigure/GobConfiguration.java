package io.binformat.spring.autoconfigure;

import io.binformat.BinMapper;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapper.GobFormat;
import io.binformat.gob.internal.mapper.GobMapperBuilder;
import io.binformat.internal.spi.FormatFactory;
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
    return GobMapperBuilder.like(binMapper).introspector(ApplicationJson.rules(context)).build();
  }

  @Bean
  FormatFactory binGobFormat(GobMapper mapper) {
    return GobFormat.factory(mapper);
  }
}
