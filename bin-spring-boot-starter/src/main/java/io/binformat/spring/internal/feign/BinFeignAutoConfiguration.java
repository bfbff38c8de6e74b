package io.binformat.spring.internal.feign;

import io.binformat.spring.internal.format.Formats;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.cloud.openfeign.FeignClientSpecification;
import org.springframework.context.annotation.Bean;

/** Each Feign client has an application context of its own. This adds bin to all of them. */
@AutoConfiguration(afterName = "io.binformat.spring.autoconfigure.BinAutoConfiguration")
@ConditionalOnClass(FeignClientSpecification.class)
@ConditionalOnBean(Formats.class)
final class BinFeignAutoConfiguration {
  @Bean
  FeignClientSpecification binFeignDefaults() {
    // Named as @EnableFeignClients names its defaultConfiguration, which applies to every client.
    return new FeignClientSpecification(
        "default.bin", "default", new Class<?>[] {EachClient.class});
  }
}
