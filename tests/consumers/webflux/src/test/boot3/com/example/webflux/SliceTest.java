package com.example.webflux;

import io.binformat.spring.BinMediaTypes;
import io.binformat.spring.test.CompactAsJson;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.reactive.WebFluxTest;
import org.springframework.test.web.reactive.server.WebTestClient;

@WebFluxTest
@CompactAsJson
class SliceTest {
  @Test
  void servesAndReadsBin(@Autowired WebTestClient client) {
    var response = client.get().uri("/users").accept(BinMediaTypes.BIN_STREAM).exchange();
    response.expectHeader().contentType(BinMediaTypes.BIN_STREAM);
    response.expectBodyList(Users.User.class).hasSize(2);
  }

  @Test
  void showsCompactAsJson(@Autowired WebTestClient client) {
    var response = client.get().uri("/users").accept(BinMediaTypes.BIN_COMPACT).exchange();
    response.expectHeader().contentType(BinMediaTypes.BIN_COMPACT);
    response.expectBody().jsonPath("$[1].name").isEqualTo("bob");
  }
}
