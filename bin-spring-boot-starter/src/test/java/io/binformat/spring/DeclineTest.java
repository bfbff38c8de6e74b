package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.GOB;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A type whose JSON cannot be followed goes as JSON, or not at all. */
@ParameterizedClass
@MethodSource("io.binformat.spring.Server#withBin")
class DeclineTest {
  private static final String MASKED = "{\"number\":[\"****\"]}";

  private final Server server;

  DeclineTest(Server server) {
    this.server = server;
  }

  @ParameterizedTest
  @ValueSource(strings = {"/card", "/card/either", "/card/nested", "/cards", "/cards/untyped"})
  void sendsJsonToACallerWhoAcceptsIt(String path) {
    String json = server.get(path, JSON).text();
    assertThat(json).contains(MASKED);
    for (String accept :
        List.of(
            BIN_THEN_JSON,
            GOB + ", " + JSON,
            BIN + ", */*;q=0.1",
            STREAM + ", " + JSON + ";q=0.5")) {
      Answer answer = server.get(path, accept);
      assertThat(answer.type()).as(accept).isEqualTo(JSON);
      assertThat(answer.text()).as(accept).isEqualTo(json);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/cards", "/cards/untyped"})
  void streamsJsonToACallerWhoAcceptsThat(String path) {
    Answer answer = server.get(path, STREAM + ", application/x-ndjson;q=0.5");
    assertThat(answer.type()).isEqualTo("application/x-ndjson");
    assertThat(answer.text().lines()).containsExactly(MASKED, MASKED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/card", "/card/either", "/card/nested", "/cards", "/cards/untyped"})
  void refusesAnyOtherCaller(String path) {
    for (String accept : List.of(BIN, PLAIN, STREAM, GOB, BIN + ", " + JSON + ";q=0")) {
      Answer answer = server.get(path, accept);
      assertThat(answer.status()).as(accept).isEqualTo(406);
      assertThat(answer.text()).doesNotContain(SECRET);
    }
  }

  @Test
  void keepsTheStatusOfAnErrorWhoseBodyIsDeclined() {
    Answer answer = server.get("/card/error", BIN);
    assertThat(answer.status()).isEqualTo(409);
    assertThat(answer.type() + answer.text()).isEqualTo(JSON + MASKED);
  }

  @Test
  void refusesABodyThatJsonWouldHaveChecked() {
    Answer answer = server.post("/card", BIN, Bin.marshalDescribed(CARD), JSON);
    assertThat(answer.status()).isEqualTo(415);
    assertThat(answer.detail()).isEqualTo("This body can only be sent as JSON");
  }
}
