package io.binformat.benchmarks;

import static java.util.Objects.requireNonNull;

import io.binformat.benchmarks.data.Named;
import io.binformat.benchmarks.data.Workload;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.netty.http.client.HttpClient;
import reactor.netty.resources.ConnectionProvider;
import reactor.netty.resources.LoopResources;

/**
 * The application of {@link CallReport}: a server with one thread, and Boot's client for its stack.
 */
@EnableAutoConfiguration
@RestController
class CallServer {
  /** What the names of a server's threads begin with, on Tomcat and on Netty. */
  static final List<String> SERVER_THREADS = List.of("http-nio", "server-loop");

  static final List<String> CLIENT_THREADS = List.of("main", "client-loop");

  private static final List<Named.Order> ORDERS =
      ((Named.Orders) Workload.ORDERS.value(1)).orders();

  /** Asks for so many orders, or sends them. */
  interface Client {
    Object call(boolean sends, int count);
  }

  static ConfigurableApplicationContext start(WebApplicationType stack, String property) {
    return new SpringApplicationBuilder(CallServer.class)
        .web(stack)
        .properties(
            property,
            "server.address=127.0.0.1",
            "server.port=0",
            "server.shutdown=immediate",
            "server.tomcat.max-keep-alive-requests=-1",
            "server.tomcat.threads.max=1",
            "server.tomcat.threads.min-spare=1",
            "spring.http.codecs.max-in-memory-size=1MB",
            "spring.jackson.find-and-add-modules=false",
            "spring.main.banner-mode=off",
            "logging.level.root=off")
        .run();
  }

  @Bean
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  static NettyReactiveWebServerFactory netty() {
    NettyReactiveWebServerFactory factory = new NettyReactiveWebServerFactory();
    factory.addServerCustomizers(
        server -> server.runOn(LoopResources.create("server-loop", 1, true)));
    return factory;
  }

  static Client client(
      WebApplicationType stack,
      ConfigurableApplicationContext from,
      ConfigurableApplicationContext to) {
    String url =
        "http://127.0.0.1:" + to.getEnvironment().getProperty("local.server.port") + "/orders";
    if (stack == WebApplicationType.SERVLET) {
      RestClient client =
          from.getBean(RestClient.Builder.class)
              .requestFactory(new SimpleClientHttpRequestFactory())
              .baseUrl(url)
              .build();
      return (sends, count) ->
          sends
              ? requireNonNull(client.post().body(first(count)).retrieve().body(Named.Order.class))
              : requireNonNull(
                  client.get().uri("/{count}", count).retrieve().body(Named.Orders.class));
    }
    HttpClient netty =
        HttpClient.create(ConnectionProvider.create("calls", 1))
            .runOn(LoopResources.create("client-loop", 1, true));
    WebClient client =
        from.getBean(WebClient.Builder.class)
            .clientConnector(new ReactorClientHttpConnector(netty))
            .baseUrl(url)
            .build();
    return (sends, count) ->
        sends
            ? requireNonNull(
                client
                    .post()
                    .bodyValue(first(count))
                    .retrieve()
                    .bodyToMono(Named.Order.class)
                    .block())
            : requireNonNull(
                client
                    .get()
                    .uri("/{count}", count)
                    .retrieve()
                    .bodyToMono(Named.Orders.class)
                    .block());
  }

  @GetMapping("/orders/{count}")
  Named.Orders list(@PathVariable int count) {
    return first(count);
  }

  @PostMapping("/orders")
  Named.Order take(@RequestBody Named.Orders body) {
    return body.orders().get(0);
  }

  private static Named.Orders first(int count) {
    return new Named.Orders(new ArrayList<>(ORDERS.subList(0, count)));
  }
}
