package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.GOB;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.PLAIN_MAPPER;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.Bin;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.autoconfigure.BinAutoConfiguration;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.http.codec.autoconfigure.CodecsAutoConfiguration;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.RequestEntity;
import org.springframework.http.client.MultipartBodyBuilder;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.reactive.accept.RequestedContentTypeResolver;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.result.method.annotation.ResponseBodyResultHandler;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;

/** Servers and clients that an application has set up in ways of its own. */
@SuppressWarnings("removal")
class WiringTest {
  private static final String PREFERRING = STREAM + ", " + JSON + ";q=0.9";

  @ParameterizedTest
  @EnumSource(names = {"MVC_JSON_ENDPOINTS", "WEBFLUX_JSON_ENDPOINTS"})
  void compressesWhereverJsonIsCompressed(Server server) throws IOException {
    for (String accept : List.of(JSON, BIN, STREAM, GOB, COMPACT)) {
      Answer answer = server.get("/large", accept, "Accept-Encoding", "gzip");

      assertThat(answer.header("Content-Encoding")).as(accept).containsExactly("gzip");
      assertThat(new GZIPInputStream(new ByteArrayInputStream(answer.bytes())).readAllBytes())
          .isEqualTo(server.get("/large", accept).bytes());
    }
  }

  @Test
  void runsAdviceOnAFluxWheneverJsonWould() {
    Answer answer = Server.MVC.get("/masked/flux", PREFERRING);

    assertThat(answer.type()).isEqualTo(STREAM);
    assertThat(answer.bytes()).isEqualTo(Answer.framed(new Item(1, "****")));
  }

  @Test
  void writesAFluxOnTheExecutorOfMvc() {
    ConditionsController controller = Server.MVC.bean(ConditionsController.class);
    Server.MVC.get("/watched", STREAM);

    // The container's thread sends the elements that come before the response has begun.
    assertThat(controller.getterThread).matches("task-\\d+|http-.*");
  }

  @Test
  void servesThroughAReturnValueHandlerOfTheApplicationsOwn() {
    new WebApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                BinAutoConfiguration.class,
                JacksonAutoConfiguration.class,
                HttpMessageConvertersAutoConfiguration.class,
                WebMvcAutoConfiguration.class))
        .withUserConfiguration(SharedController.class, OwnHandler.class)
        .run(
            context -> {
              MockMvcTester mvc = MockMvcTester.from(context);

              assertThat(mvc.get().uri("/item").accept(BIN_THEN_JSON))
                  .hasContentType(JSON)
                  .bodyText()
                  .contains("pen");
              assertThat(mvc.get().uri("/item").accept(BIN)).hasStatus(406);
              assertThat(mvc.get().uri("/item").accept(COMPACT))
                  .hasContentType(COMPACT)
                  .body()
                  .asString()
                  .contains("name", "pen")
                  .doesNotContain("{");
            });
  }

  static class OwnHandler {
    OwnHandler(RequestMappingHandlerAdapter adapter) {
      List<HandlerMethodReturnValueHandler> handlers =
          new ArrayList<>(adapter.getReturnValueHandlers());
      handlers.add(0, new RequestResponseBodyMethodProcessor(adapter.getMessageConverters()));
      adapter.setReturnValueHandlers(handlers);
    }
  }

  @Test
  void servesThroughAResultHandlerWhoseWritersAreFixed() {
    new ReactiveWebApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                BinAutoConfiguration.class,
                JacksonAutoConfiguration.class,
                CodecsAutoConfiguration.class,
                WebFluxAutoConfiguration.class))
        .withUserConfiguration(SharedController.class, FixedWriters.class)
        .run(
            context ->
                WebTestClient.bindToApplicationContext(context)
                    .build()
                    .get()
                    .uri("/item")
                    .accept(BinMediaTypes.BIN)
                    .exchange()
                    .expectBody(byte[].class)
                    .isEqualTo(Bin.marshalDescribed(PEN)));
  }

  @Test
  void keepsTheApplicationsRoutesOffTheManagementPort() {
    try (ConfigurableApplicationContext context =
        new SpringApplicationBuilder(Server.WebFlux.class)
            .web(WebApplicationType.REACTIVE)
            .properties(
                "server.port=0",
                "server.address=127.0.0.1",
                "server.shutdown=immediate",
                "spring.autoconfigure.exclude=org.springframework.boot.tomcat.autoconfigure.actuate.web.server.TomcatReactiveManagementContextAutoConfiguration",
                "management.server.port=0",
                "management.server.address=127.0.0.1",
                "bin.server.json-endpoints=true")
            .run()) {
      String port = context.getEnvironment().getRequiredProperty("local.management.port");
      Function<String, HttpStatusCode> get =
          path ->
              RestClient.create("http://127.0.0.1:" + port)
                  .get()
                  .uri(path)
                  .accept(BinMediaTypes.BIN, MediaType.ALL)
                  .exchange((request, response) -> response.getStatusCode());

      assertThat(get.apply("/actuator")).isEqualTo(HttpStatus.OK);
      assertThat(get.apply("/item")).isEqualTo(HttpStatus.NOT_FOUND);
    }
  }

  static class FixedWriters {
    @Bean
    ResponseBodyResultHandler fixed(
        ServerCodecConfigurer codecs, RequestedContentTypeResolver resolver) {
      ResponseBodyResultHandler handler =
          new ResponseBodyResultHandler(List.copyOf(codecs.getWriters()), resolver);
      handler.setOrder(1);
      return handler;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {BIN, PLAIN, COMPACT})
  void sendsAPartOfAMultipartRequest(String type) {
    MultipartBodyBuilder parts = new MultipartBodyBuilder();
    parts.part("item", PEN, MediaType.valueOf(type));
    parts.part("comment", "text");
    String url = Server.MVC.url("/parts");
    RestTemplate template = new RestTemplate();
    BinRestClients.create().configureTemplate(template);
    RestClient restClient = Server.MVC.bean(RestClient.Builder.class).build();
    WebClient webClient = WebClient.builder().apply(BinWebClients.create()::configure).build();

    assertThat(template.postForObject(url, parts.build(), Item.class)).isEqualTo(PEN);
    assertThat(restClient.post().uri(url).body(parts.build()).retrieve().body(Item.class))
        .isEqualTo(PEN);
    assertThat(
            webClient
                .post()
                .uri(url)
                .bodyValue(parts.build())
                .retrieve()
                .bodyToMono(Item.class)
                .block())
        .isEqualTo(PEN);
  }

  @ParameterizedTest
  @ValueSource(strings = {BIN, COMPACT})
  void putsAnErrorsDetailInTheMessage(String type) {
    RequestEntity<Void> request =
        RequestEntity.get(Server.MVC.url("/problem")).accept(MediaType.valueOf(type)).build();
    RestTemplate template = Server.MVC.bean(RestTemplateBuilder.class).build();
    RestClient client = Server.MVC.bean(RestClient.Builder.class).build();
    List<Runnable> calls =
        List.of(
            () -> template.exchange(request, Item.class),
            () ->
                client
                    .get()
                    .uri(Server.MVC.url("/problem"))
                    .accept(MediaType.valueOf(type))
                    .retrieve()
                    .toBodilessEntity());

    for (Runnable call : calls) {
      assertThatThrownBy(call::run)
          .hasMessageContaining("detail=Sold out")
          .isInstanceOfSatisfying(
              HttpClientErrorException.Conflict.class,
              e ->
                  assertThat(e.getResponseBodyAs(ProblemDetail.class).getDetail())
                      .isEqualTo("Sold out"));
    }
  }

  @Test
  void leavesAnErrorToTheApplicationsOwnStatusHandler() {
    RestClient client =
        Server.MVC
            .bean(RestClient.Builder.class)
            .defaultStatusHandler(status -> true, (request, response) -> {})
            .build();

    assertThat(
            client
                .get()
                .uri(Server.MVC.url("/problem"))
                .accept(BinMediaTypes.BIN)
                .retrieve()
                .body(ProblemDetail.class)
                .getDetail())
        .isEqualTo("Sold out");
  }

  @Test
  void agreesOnTheFormWithAServerThatHasAnotherDefault() {
    String url = Server.MVC.url("/item");
    RestTemplate template = new RestTemplate();
    BinRestClients.create(PLAIN_MAPPER).configureTemplate(template);
    RestClient restClient =
        RestClient.builder().apply(BinRestClients.create(PLAIN_MAPPER)::configure).build();
    WebClient webClient =
        WebClient.builder().apply(BinWebClients.create(PLAIN_MAPPER)::configure).build();

    assertThat(
            template
                .exchange(RequestEntity.get(url).accept(BinMediaTypes.BIN).build(), Item.class)
                .getBody())
        .isEqualTo(PEN);
    assertThat(restClient.get().uri(url).accept(BinMediaTypes.BIN).retrieve().body(Item.class))
        .isEqualTo(PEN);
    assertThat(
            webClient
                .get()
                .uri(url)
                .accept(BinMediaTypes.BIN)
                .retrieve()
                .bodyToMono(Item.class)
                .block())
        .isEqualTo(PEN);
  }
}
