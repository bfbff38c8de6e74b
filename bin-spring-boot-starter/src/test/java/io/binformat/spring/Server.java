package io.binformat.spring;

import io.binformat.spring.Dtos.Item;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.WebFilter;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import reactor.core.publisher.Mono;

/** Real servers on loopback, each started on first use and shared by all tests. */
enum Server {
  MVC(WebApplicationType.SERVLET),
  WEBFLUX(WebApplicationType.REACTIVE),
  MVC_JACKSON_2(
      WebApplicationType.SERVLET,
      "spring.http.converters.preferred-json-mapper=jackson2",
      "spring.mvc.problemdetails.enabled=true"),
  WEBFLUX_JACKSON_2(
      WebApplicationType.REACTIVE,
      "spring.http.codecs.preferred-json-mapper=jackson2",
      "spring.webflux.problemdetails.enabled=true"),
  MVC_JSON_ENDPOINTS(WebApplicationType.SERVLET, Extras.PROPERTIES),
  WEBFLUX_JSON_ENDPOINTS(WebApplicationType.REACTIVE, Extras.PROPERTIES),
  MVC_WITHOUT_BIN(WebApplicationType.SERVLET, "bin.enabled=false"),
  WEBFLUX_WITHOUT_BIN(WebApplicationType.REACTIVE, "bin.enabled=false");

  /** A copy of the Content-Type, which a client that prefers bin does not show. */
  static final String SENT_AS = "Sent-As";

  static final int MAX_MESSAGE_BYTES = 64 << 10;

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Map<Server, ConfigurableApplicationContext> RUNNING =
      new ConcurrentHashMap<>();

  private static final class Extras {
    static final String PROPERTIES =
        "bin.server.json-endpoints=true server.compression.enabled=true management.endpoints.web.exposure.include=bin";
  }

  private final WebApplicationType type;
  private final String properties;

  Server(WebApplicationType type, String... properties) {
    this.type = type;
    this.properties = String.join(" ", properties);
  }

  static List<Server> withBin() {
    return List.of(MVC, WEBFLUX, MVC_JACKSON_2, WEBFLUX_JACKSON_2);
  }

  boolean isMvc() {
    return type == WebApplicationType.SERVLET;
  }

  <T> T bean(Class<T> beanType) {
    return context().getBean(beanType);
  }

  int port() {
    return context().getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  /** A null {@code accept} sends no such header. */
  Answer get(String path, String accept) {
    return new Answer(send(request(path, accept), HttpResponse.BodyHandlers.ofByteArray()));
  }

  Answer get(String path, String accept, String header, String value) {
    return new Answer(
        send(request(path, accept).header(header, value), HttpResponse.BodyHandlers.ofByteArray()));
  }

  Answer post(String path, String contentType, byte[] body, String accept) {
    return post(path, contentType, HttpRequest.BodyPublishers.ofByteArray(body), accept);
  }

  Answer post(String path, String contentType, HttpRequest.BodyPublisher body, String accept) {
    HttpRequest.Builder request =
        request(path, accept).header("Content-Type", contentType).POST(body);
    return new Answer(send(request, HttpResponse.BodyHandlers.ofByteArray()));
  }

  int head(String path, String accept) {
    return send(
            request(path, accept).method("HEAD", HttpRequest.BodyPublishers.noBody()),
            HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  HttpResponse<InputStream> open(String path, String accept) {
    return send(request(path, accept), HttpResponse.BodyHandlers.ofInputStream());
  }

  private HttpRequest.Builder request(String path, String accept) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url(path))).timeout(Duration.ofSeconds(30));
    return accept == null ? request : request.header("Accept", accept);
  }

  private static <T> HttpResponse<T> send(
      HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
    return HTTP.sendAsync(request.build(), handler).join();
  }

  private ConfigurableApplicationContext context() {
    return RUNNING.computeIfAbsent(this, Server::start);
  }

  private ConfigurableApplicationContext start() {
    return new SpringApplicationBuilder(isMvc() ? Mvc.class : WebFlux.class)
        .web(type)
        .properties(
            "server.port=0",
            "server.address=127.0.0.1",
            "server.shutdown=immediate",
            "bin.limits.max-message-bytes=" + MAX_MESSAGE_BYTES,
            "spring.http.codecs.max-in-memory-size=48KB")
        .properties(properties.split(" "))
        .run();
  }

  @EnableAutoConfiguration
  @Import({
    SharedController.class,
    ConditionsController.class,
    GenericsController.class,
    MvcController.class,
    io.micrometer.core.instrument.simple.SimpleMeterRegistry.class
  })
  static class Mvc {
    @Bean
    Filter guard() {
      return (request, response, chain) -> {
        if (((HttpServletRequest) request).getRequestURI().equals("/private")) {
          ((HttpServletResponse) response).sendError(401);
        } else {
          chain.doFilter(
              request,
              new HttpServletResponseWrapper((HttpServletResponse) response) {
                @Override
                public ServletOutputStream getOutputStream() throws IOException {
                  setHeader(SENT_AS, getContentType());
                  return super.getOutputStream();
                }
              });
        }
      };
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .GET("/route", request -> ServerResponse.ok().body(Dtos.PEN))
          .POST(
              "/route",
              request ->
                  ServerResponse.ok().contentType(BinMediaTypes.BIN).body(request.body(Item.class)))
          .build();
    }
  }

  @EnableAutoConfiguration
  @Import({
    SharedController.class,
    ConditionsController.class,
    GenericsController.class,
    WebFluxController.class,
    io.micrometer.core.instrument.simple.SimpleMeterRegistry.class
  })
  static class WebFlux {
    @Bean
    NettyReactiveWebServerFactory netty() {
      // Closing any other context stops Reactor's global event loops.
      NettyReactiveWebServerFactory factory = new NettyReactiveWebServerFactory();
      factory.addServerCustomizers(
          server -> server.runOn(reactor.netty.resources.LoopResources.create("test", 2, true)));
      return factory;
    }

    @Bean
    WebFilter guard() {
      return (exchange, chain) -> {
        HttpHeaders headers = exchange.getResponse().getHeaders();
        exchange
            .getResponse()
            .beforeCommit(
                () ->
                    Mono.fromRunnable(
                        () -> headers.set(SENT_AS, String.valueOf(headers.getContentType()))));
        return exchange.getRequest().getPath().value().equals("/private")
            ? Mono.error(new ResponseStatusException(HttpStatus.UNAUTHORIZED))
            : chain.filter(exchange);
      };
    }
  }
}
