package io.binformat.dto;

import io.binformat.gob.GobMapper;
import io.binformat.spring.BinMapperCustomizer;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.module.SimpleModule;

/** Real servers on loopback, each started on first use and shared by all tests. */
enum Server {
  MVC(WebApplicationType.SERVLET, "jackson"),
  MVC_JACKSON_2(WebApplicationType.SERVLET, "jackson2"),
  WEBFLUX(WebApplicationType.REACTIVE, "jackson"),
  WEBFLUX_JACKSON_2(WebApplicationType.REACTIVE, "jackson2"),
  /** For one test, and left out of the others. */
  PAGES_VIA_DTO(WebApplicationType.SERVLET, "jackson");

  private static final Map<Server, Running> RUNNING = new ConcurrentHashMap<>();

  private final WebApplicationType stack;
  private final String jackson;

  Server(WebApplicationType stack, String jackson) {
    this.stack = stack;
    this.jackson = jackson;
  }

  private record Running(
      ConfigurableApplicationContext context, RestClient client, Set<Endpoint<?>> served) {}

  /** Boot's own client, on the same Jackson, which gives every status back as it is. */
  private RestClient client(Endpoint<?> endpoint) {
    Running running = RUNNING.computeIfAbsent(this, Server::start);
    if (running.served.add(endpoint)) {
      serve(running.context, endpoint, RequestMethod.GET, "get");
      serve(running.context, endpoint, RequestMethod.POST, "post");
    }
    return running.client;
  }

  <T> ResponseEntity<T> get(Endpoint<?> endpoint, Type as, MediaType... accept) {
    return client(endpoint)
        .get()
        .uri(endpoint.path())
        .accept(accept)
        .retrieve()
        .toEntity(ParameterizedTypeReference.forType(as));
  }

  /** Sends a value of the endpoint's type, or bytes as they are. */
  ResponseEntity<String> post(Endpoint<?> endpoint, MediaType type, Object body) {
    return client(endpoint)
        .post()
        .uri(endpoint.path())
        .contentType(type)
        .accept(MediaType.APPLICATION_JSON)
        .body(
            body,
            ParameterizedTypeReference.forType(
                body instanceof byte[] ? byte[].class : endpoint.type()))
        .retrieve()
        .toEntity(String.class);
  }

  private void serve(
      ConfigurableApplicationContext context,
      Endpoint<?> endpoint,
      RequestMethod verb,
      String methodName) {
    Method method =
        Stream.of(endpoint.getClass().getMethods())
            .filter(each -> each.getName().equals(methodName) && !each.isBridge())
            .findFirst()
            .orElseThrow();
    Object mapping = context.getBean("requestMappingHandlerMapping");
    if (mapping
        instanceof
        org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping mvc) {
      mvc.registerMapping(
          org.springframework.web.servlet.mvc.method.RequestMappingInfo.paths(endpoint.path())
              .methods(verb)
              .options(mvc.getBuilderConfiguration())
              .build(),
          endpoint,
          method);
    } else {
      ((org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping)
              mapping)
          .registerMapping(
              org.springframework.web.reactive.result.method.RequestMappingInfo.paths(
                      endpoint.path())
                  .methods(verb)
                  .build(),
              endpoint,
              method);
    }
  }

  private Running start() {
    ConfigurableApplicationContext context =
        new SpringApplicationBuilder(
                stack == WebApplicationType.SERVLET
                    ? new Class<?>[] {Application.class}
                    : new Class<?>[] {Application.class, Netty.class})
            .web(stack)
            .properties(
                "spring.http.converters.preferred-json-mapper=" + jackson,
                "spring.http.codecs.preferred-json-mapper=" + jackson,
                "spring.data.web.pageable.serialization-mode="
                    + (this == PAGES_VIA_DTO ? "via-dto" : "direct"))
            .run();
    RestClient client =
        context
            .getBean(RestClient.Builder.class)
            .baseUrl(
                "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"))
            .defaultStatusHandler(status -> true, (request, response) -> {})
            .build();
    return new Running(context, client, ConcurrentHashMap.newKeySet());
  }

  @EnableAutoConfiguration
  static class Application {
    @Bean
    BinMapperCustomizer hierarchies() {
      return builder ->
          builder.hierarchy(Shapes.Payment.class, List.of(Shapes.Cash.class, Shapes.Card.class));
    }

    /** Without a name, gob could not write these in an Object position at all. */
    @Bean
    GobMapper gobMapper() {
      GobMapper.Builder builder = GobMapper.builder();
      Secrets.VALUES.forEach(
          each -> builder.register("main." + each.getClass().getSimpleName(), each.getClass()));
      return builder
          .register("main.Open", Secrets.Open.class)
          .hierarchy(Shapes.Payment.class, List.of(Shapes.Cash.class, Shapes.Card.class))
          .build();
    }

    @Bean
    SimpleModule mixIns3() {
      return new SimpleModule().setMixInAnnotation(Secrets.MixedIn.class, Secrets.MixIn.class);
    }

    @Bean
    com.fasterxml.jackson.databind.module.SimpleModule mixIns2() {
      return new com.fasterxml.jackson.databind.module.SimpleModule()
          .setMixInAnnotation(Secrets.MixedIn.class, Secrets.MixIn.class);
    }
  }

  /** Tomcat is on the class path too, and would be taken first. */
  static class Netty {
    @Bean
    NettyReactiveWebServerFactory netty() {
      // Closing any other context stops Reactor's global event loops.
      NettyReactiveWebServerFactory factory = new NettyReactiveWebServerFactory();
      factory.addServerCustomizers(
          server -> server.runOn(reactor.netty.resources.LoopResources.create("test", 2, true)));
      return factory;
    }
  }
}
