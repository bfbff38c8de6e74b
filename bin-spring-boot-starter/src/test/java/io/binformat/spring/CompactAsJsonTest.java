package io.binformat.spring;

import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_COMPACT;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM_COMPACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.asyncDispatch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.webAppContextSetup;

import io.binformat.Bin;
import io.binformat.spring.test.CompactAsJson;
import io.binformat.spring.test.CompactAsJsonFilter;
import io.binformat.spring.test.CompactAsJsonHandler;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.http.MediaType;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.client.MockMvcWebTestClient;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** JSON assertions on compact responses, as docs/testing.md shows them. */
@ContextConfiguration(classes = CompactAsJsonTest.Orders.class)
class CompactAsJsonTest {
  record Order(long id, String customer) {}

  private static final Order ADA = new Order(7, "Ada");
  private static final Order ZOE = new Order(8, "Zoë €😀");

  @RestController
  static class Orders {
    @GetMapping("/orders/{id}")
    Order get(@PathVariable long id) {
      return id == ADA.id() ? ADA : ZOE;
    }

    @GetMapping("/later")
    Mono<Order> later() {
      return Mono.just(ADA);
    }

    @GetMapping("/stream")
    Flux<Order> stream() {
      return Flux.just(ADA, ZOE);
    }

    @GetMapping("/endless")
    Flux<Order> endless() {
      return Flux.just(ADA).concatWith(Flux.never());
    }
  }

  @Nested
  @WebMvcTest
  @CompactAsJson
  class OrdersTest {
    @Autowired MockMvc mvc;

    @Test
    void findsAnOrder() throws Exception {
      mvc.perform(get("/orders/7").accept(BIN_COMPACT))
          .andExpect(content().contentType(BIN_COMPACT))
          .andExpect(jsonPath("$.customer").value("Ada"));
    }
  }

  @Nested
  @WebMvcTest
  @CompactAsJson
  class OnMvc {
    @Autowired MockMvc mvc;

    @Test
    void worksInTheTester(@Autowired MockMvcTester tester) {
      assertThat(tester.get().uri("/orders/7").accept(BIN_COMPACT))
          .bodyJson()
          .extractingPath("$.customer")
          .isEqualTo("Ada");
      assertThat(tester.get().uri("/orders/8").accept(BIN_COMPACT))
          .hasContentType(BIN_COMPACT)
          .bodyJson()
          .isStrictlyEqualTo("{\"id\":8,\"customer\":\"Zoë €😀\"}")
          .convertTo(Order.class)
          .isEqualTo(ZOE);
    }

    @Test
    void waitsForAnAsyncResult(@Autowired MockMvcTester tester) throws Exception {
      MvcResult started = mvc.perform(get("/later").accept(BIN_COMPACT)).andReturn();
      mvc.perform(asyncDispatch(started))
          .andExpect(content().contentType(BIN_COMPACT))
          .andExpect(jsonPath("$.id").value(7));
      assertThat(tester.get().uri("/stream").accept(BIN_STREAM_COMPACT))
          .hasContentType(BIN_STREAM_COMPACT)
          .bodyJson()
          .extractingPath("$[*].id")
          .isEqualTo(List.of(7, 8));
    }

    @Test
    void leavesOtherResponsesAlone() throws Exception {
      mvc.perform(get("/orders/7").accept(APPLICATION_JSON))
          .andExpect(content().string("{\"id\":7,\"customer\":\"Ada\"}"));
      mvc.perform(get("/orders/7").accept(BIN))
          .andExpect(content().bytes(Bin.marshalDescribed(ADA)));
    }

    @Test
    void convertsOnlyOnce() throws Exception {
      mvc.perform(get("/orders/7").accept(BIN_COMPACT))
          .andDo(new CompactAsJsonHandler())
          .andExpect(jsonPath("$.id").value(7));
    }

    @Test
    void failsOnABodyThatCannotBeRead(@Autowired WebApplicationContext context) throws Exception {
      var result =
          webAppContextSetup(context).build().perform(get("/orders/7").accept(BIN_COMPACT));
      result.andReturn().getResponse().getOutputStream().write(0);
      assertThatThrownBy(() -> result.andDo(new CompactAsJsonHandler()))
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining("Expected the end of the message");
    }

    @Test
    void worksOnAMockMvcThatIsBuiltByHand(@Autowired WebApplicationContext context)
        throws Exception {
      MockMvc mvc = webAppContextSetup(context).alwaysDo(new CompactAsJsonHandler()).build();
      mvc.perform(get("/orders/8").accept(BIN_COMPACT))
          .andExpect(jsonPath("$.customer").value(ZOE.customer()));
    }

    @Test
    void givesAClientOfMockMvcTheRealBytes() {
      WebTestClient client =
          MockMvcWebTestClient.bindTo(mvc).filter(new CompactAsJsonFilter()).build();
      call(client, "/orders/7", BIN_COMPACT).expectBody().jsonPath("$.id").isEqualTo(7);
      var response = RestTestClient.bindTo(mvc).build().get().uri("/orders/7").accept(BIN_COMPACT);
      assertThat(response.exchange().returnResult(byte[].class).getResponseBody()).startsWith(0x61);
    }
  }

  @Nested
  @WebFluxTest
  @CompactAsJson
  @TestPropertySource(properties = "bin.default-form=compact")
  class OnWebFlux {
    @Autowired WebTestClient client;

    @Test
    void findsAnOrder() {
      client
          .get()
          .uri("/orders/7")
          .accept(BIN_COMPACT)
          .exchange()
          .expectBody()
          .jsonPath("$.customer")
          .isEqualTo("Ada");
    }

    @Test
    void knowsCompactAsTheDefaultForm() {
      call(client, "/orders/8", BIN).expectBody().jsonPath("$.customer").isEqualTo(ZOE.customer());
    }

    @Test
    void showsAStreamAsAnArray() {
      call(client, "/stream", BIN_STREAM_COMPACT)
          .expectHeader()
          .contentType(BIN_STREAM_COMPACT)
          .expectBody()
          .json("[{\"id\":7},{\"id\":8}]");
    }

    @Test
    void decodesAClassFromTheRealBytes() {
      call(client, "/orders/8", BIN_COMPACT).expectBody(Order.class).isEqualTo(ZOE);
      var endless = call(client, "/endless", BIN_STREAM_COMPACT).returnResult(Order.class);
      assertThat(endless.getResponseBody().blockFirst()).isEqualTo(ADA);
      var bytes = call(client, "/orders/7", BIN_COMPACT).expectBody(byte[].class).returnResult();
      assertThat(bytes.getResponseBody()).startsWith(0x61);
    }

    @Test
    void convertsOnlyOnceAndOnlyCompact() {
      WebTestClient twice = client.mutate().filter(new CompactAsJsonFilter()).build();
      call(twice, "/orders/7", BIN_COMPACT).expectBody().jsonPath("$.id").isEqualTo(7);
      call(twice, "/orders/7", APPLICATION_JSON).expectBody().jsonPath("$.id").isEqualTo(7);
    }
  }

  @Test
  void worksAgainstARealServer() {
    String url = Server.MVC.url("");
    WebTestClient client =
        WebTestClient.bindToServer().baseUrl(url).filter(new CompactAsJsonFilter()).build();
    call(client, "/items", BIN_COMPACT)
        .expectHeader()
        .contentType(BIN_COMPACT)
        .expectBody()
        .jsonPath("$[2].name")
        .isEqualTo("nib");
  }

  private static WebTestClient.ResponseSpec call(WebTestClient client, String uri, MediaType type) {
    return client.get().uri(uri).accept(type).exchange();
  }
}
