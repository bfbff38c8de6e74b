package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Named;
import io.binformat.benchmarks.data.Workload;
import java.util.List;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

/** The WebFlux server that {@code benchmarks/http} loads, since the demo runs on MVC. */
@EnableAutoConfiguration
@RestController
class ReactiveServer {
  private final List<Named.Order> orders = ((Named.Orders) Workload.ORDERS.value(1)).orders();
  private final List<Named.Line> lines =
      orders.stream().map(order -> order.lines().get(0)).toList();

  public static void main(String[] arguments) {
    SpringApplication application = new SpringApplication(ReactiveServer.class);
    // The Jackson modules on the class path are there for the section "libraries".
    application.setDefaultProperties(Map.of("spring.jackson.find-and-add-modules", "false"));
    application.setWebApplicationType(WebApplicationType.REACTIVE);
    application.run(arguments);
  }

  /** Tomcat is on the class path too, and would be taken first. */
  @Bean
  static NettyReactiveWebServerFactory netty() {
    return new NettyReactiveWebServerFactory();
  }

  @GetMapping("/orders")
  List<Named.Order> orders() {
    return orders;
  }

  @GetMapping("/lines")
  Flux<Named.Line> lines() {
    return Flux.fromIterable(lines);
  }
}
