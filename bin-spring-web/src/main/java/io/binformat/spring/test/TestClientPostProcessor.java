package io.binformat.spring.test;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;

/** Works on the beans themselves, since Boot 4 has moved the interfaces that customize them. */
final class TestClientPostProcessor implements BeanPostProcessor {
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof ConfigurableMockMvcBuilder<?> builder) {
      builder.alwaysDo(new CompactAsJsonHandler());
    } else if (bean instanceof WebTestClient client) {
      return Reactive.withFilter(client);
    }
    return bean;
  }

  /** Loaded only where there is WebFlux. */
  private static final class Reactive {
    static WebTestClient withFilter(WebTestClient client) {
      return client.mutate().filter(new CompactAsJsonFilter()).build();
    }
  }
}
