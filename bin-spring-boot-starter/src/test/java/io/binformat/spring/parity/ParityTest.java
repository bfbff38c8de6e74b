package io.binformat.spring.parity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.binformat.spring.BinMediaTypes;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * A call in the compact form gives what the same call gives as JSON: the same status, and the same
 * objects of the same classes at the client or in the handler.
 */
class ParityTest {
  /** What a call gave, and its body as it travelled, with its label. */
  private record Outcome(int status, String result, String wire) {}

  private ConfigurableApplicationContext context;
  private Case.Settings settings;
  private RestClient client;
  private String wire;
  private int routeCount;

  @TestFactory
  Stream<DynamicTest> mvcOnJackson3() {
    return cases(WebApplicationType.SERVLET, new Jackson3());
  }

  @TestFactory
  Stream<DynamicTest> mvcOnJackson2() {
    return cases(WebApplicationType.SERVLET, new Jackson2());
  }

  @TestFactory
  Stream<DynamicTest> webFluxOnJackson3() {
    return cases(WebApplicationType.REACTIVE, new Jackson3());
  }

  @TestFactory
  Stream<DynamicTest> webFluxOnJackson2() {
    return cases(WebApplicationType.REACTIVE, new Jackson2());
  }

  @AfterEach
  void stop() {
    if (context != null) {
      context.close();
    }
  }

  private Stream<DynamicTest> cases(WebApplicationType stack, Jackson jackson) {
    List<Case> cases = Cases.of(jackson);
    assertThat(cases).hasSize(56);
    return cases.stream().map(each -> dynamicTest(each.name(), () -> check(each, stack, jackson)));
  }

  private void check(Case each, WebApplicationType stack, Jackson jackson) {
    if (each.settings() != settings) {
      start(stack, jackson, each.settings());
    }
    String path = route(each.handler());

    Outcome json = call(each, path, MediaType.APPLICATION_JSON);
    Outcome compact = call(each, path, BinMediaTypes.BIN_COMPACT);

    assertThat(json.status()).as("as JSON: %s", json).isEqualTo(each.status());
    assertThat(compact.status()).as("%s", compact).isEqualTo(each.status());
    assertThat(compact.result()).isEqualTo(json.result());
    assertThat(compact.wire()).containsPattern("(?s)x-bin; ?form=compact.*\r\n\r\na");
  }

  private Outcome call(Case each, String path, MediaType type) {
    RestClient.RequestHeadersSpec<?> request;
    if (each.sent() == null) {
      request = client.get().uri(path).accept(type);
    } else if (each.handler() instanceof Case.TakesPart<?>) {
      HttpHeaders headers = new HttpHeaders();
      headers.setContentType(type);
      MultiValueMap<String, Object> parts = new LinkedMultiValueMap<>();
      parts.add("part", new HttpEntity<>(each.sent(), headers));
      request = client.post().uri(path).contentType(MediaType.MULTIPART_FORM_DATA).body(parts);
    } else {
      request = client.post().uri(path).contentType(type).body(each.sent());
    }
    try {
      Object body = request.retrieve().body(ParameterizedTypeReference.forType(each.into()));
      return new Outcome(200, Case.describe(body), wire);
    } catch (RestClientResponseException e) {
      return new Outcome(e.getStatusCode().value(), "", wire);
    }
  }

  private void start(WebApplicationType stack, Jackson jackson, Case.Settings newSettings) {
    stop();
    settings = newSettings;
    context =
        new SpringApplicationBuilder(
                stack == WebApplicationType.SERVLET ? Mvc.class : WebFlux.class)
            .web(stack)
            .initializers(
                it ->
                    it.getBeanFactory()
                        .registerSingleton("settings", jackson.customizer(newSettings)))
            .properties(
                "server.port=0",
                "server.address=127.0.0.1",
                "server.shutdown=immediate",
                "spring.http.converters.preferred-json-mapper=" + jackson,
                "spring.http.codecs.preferred-json-mapper=" + jackson)
            .run();
    RestClient.Builder builder = context.getBean(RestClient.Builder.class);
    if (stack == WebApplicationType.REACTIVE) {
      // There Boot gives a RestClient none of the application's converters.
      builder.configureMessageConverters(it -> it.withJsonConverter(jackson.converter(context)));
    }
    client =
        builder
            .baseUrl(
                "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"))
            .bufferContent((uri, method) -> true)
            .requestInterceptor(
                (request, sent, next) -> {
                  ClientHttpResponse response = next.execute(request, sent);
                  boolean isGet = request.getMethod().equals(HttpMethod.GET);
                  wire =
                      (isGet ? response : request).getHeaders().getContentType()
                          + "\r\n\r\n"
                          + new String(
                              isGet ? response.getBody().readAllBytes() : sent, ISO_8859_1);
                  return response;
                })
            .build();
  }

  private String route(Object handler) {
    String path = "/" + ++routeCount;
    Method method =
        Stream.of(handler.getClass().getMethods())
            .filter(it -> it.getName().equals("handle") && !it.isBridge())
            .findFirst()
            .orElseThrow();
    Object mapping = context.getBean("requestMappingHandlerMapping");
    if (mapping instanceof RequestMappingHandlerMapping mvc) {
      mvc.registerMapping(
          RequestMappingInfo.paths(path).options(mvc.getBuilderConfiguration()).build(),
          handler,
          method);
    } else {
      ((org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping)
              mapping)
          .registerMapping(
              org.springframework.web.reactive.result.method.RequestMappingInfo.paths(path).build(),
              handler,
              method);
    }
    return path;
  }

  @EnableAutoConfiguration
  static class Mvc {}

  @EnableAutoConfiguration
  static class WebFlux {
    /** Tomcat is on the class path too, and would be taken first. */
    @Bean
    NettyReactiveWebServerFactory netty() {
      return new NettyReactiveWebServerFactory();
    }
  }
}
