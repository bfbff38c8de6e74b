package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.client.match.MockRestRequestMatchers.requestTo;
import static org.springframework.test.web.client.response.MockRestResponseCreators.withSuccess;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;

import io.binformat.Bin;
import io.binformat.spring.Dtos.Item;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.restclient.test.autoconfigure.RestClientTest;
import org.springframework.boot.webclient.test.autoconfigure.WebClientTest;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.client.MockRestServiceServer;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** Boot's test slices load the starter with no annotation of the user's. */
class SliceTest {
  private static final byte[] PEN_BYTES = Bin.marshalDescribed(PEN);

  @Nested
  @WebMvcTest
  @ContextConfiguration(classes = SharedController.class)
  class Mvc {
    @Test
    void mockMvcSendsAndReceives(@Autowired MockMvc mvc) throws Exception {
      mvc.perform(post("/item").contentType(BIN).accept(BIN).content(PEN_BYTES))
          .andExpect(content().contentType(BIN))
          .andExpect(content().bytes(PEN_BYTES));
    }

    @Test
    void mockMvcShowsTheCauseOfARefusal(@Autowired MockMvcTester mvc) {
      assertThat(mvc.post().uri("/item").contentType(BIN).content(Bin.marshal(PEN)))
          .hasStatus(400)
          .bodyText()
          .contains("form=plain");
    }
  }

  @Nested
  @WebFluxTest
  @ContextConfiguration(classes = SharedController.class)
  class WebFlux {
    @Test
    void webTestClientSendsAndReceives(@Autowired WebTestClient client) {
      client
          .post()
          .uri("/item")
          .contentType(BinMediaTypes.BIN)
          .accept(BinMediaTypes.BIN)
          .bodyValue(PEN)
          .exchange()
          .expectHeader()
          .contentType(BIN)
          .expectBody(Item.class)
          .isEqualTo(PEN);
      client
          .get()
          .uri("/flux")
          .accept(BinMediaTypes.BIN_STREAM)
          .exchange()
          .expectHeader()
          .contentType(STREAM)
          .expectBodyList(Item.class)
          .isEqualTo(ITEMS);
    }
  }

  static class Nothing {}

  @Nested
  @RestClientTest
  @ContextConfiguration(classes = Nothing.class)
  class RestClients {
    @Test
    void readsAMockResponse(
        @Autowired RestClient.Builder builder, @Autowired MockRestServiceServer server) {
      server.expect(requestTo("/item")).andRespond(withSuccess(PEN_BYTES, BinMediaTypes.BIN));
      assertThat(builder.build().get().uri("/item").retrieve().body(Item.class)).isEqualTo(PEN);
    }
  }

  @Nested
  @WebClientTest
  @ContextConfiguration(classes = Nothing.class)
  class WebClients {
    @Test
    void readsAResponse(@Autowired WebClient.Builder builder) {
      assertThat(
              builder
                  .build()
                  .get()
                  .uri(Server.MVC.url("/item"))
                  .accept(BinMediaTypes.BIN)
                  .retrieve()
                  .bodyToMono(Item.class)
                  .block())
          .isEqualTo(PEN);
    }
  }
}
