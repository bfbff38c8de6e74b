package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What callers get whose Accept, or whose handler, is out of the ordinary. */
@ParameterizedClass
@MethodSource("io.binformat.spring.Server#withBin")
class NegotiationTest {
  private final Server server;
  private final ConditionsController controller;

  NegotiationTest(Server server) {
    this.server = server;
    this.controller = server.bean(ConditionsController.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/hal+json", ConditionsController.V1})
  void fallsBackToWhicheverJsonTypeIsAccepted(String json) {
    Answer answer = server.get("/card", BIN + ", " + json + ";q=0.9");

    assertThat(answer.type()).isEqualTo(json);
    assertThat(answer.text()).isEqualTo(server.get("/card", json).text());
  }

  @Test
  void refusesADeclinedResultBeforeItsHandlerRuns() {
    int before = controller.runCount.get();

    assertThat(server.post("/charge", JSON, new byte[0], BIN).status()).isEqualTo(406);
    assertThat(server.post("/charge", JSON, new byte[0], BIN + ";form=fancy").status())
        .isEqualTo(406);
    assertThat(controller.runCount).hasValue(before);
    assertThat(server.post("/charge", JSON, new byte[0], BIN_THEN_JSON).type()).isEqualTo(JSON);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/item", "/text", "/bytes", "/either", "/flux", "/flux/text", "/emitter/done"})
  void neverSendsWhatHasAQualityOfZero(String path) {
    for (String refused : List.of(BIN + ";q=0", STREAM + ";q=0")) {
      assertThat(server.get(path, refused).type()).as(refused).doesNotContain("x-bin");
    }
    assertThat(server.get(path, BIN + ";q=0, */*").type()).doesNotContain("x-bin");
  }

  @Test
  void saysOfA304ThatItVaries() {
    Answer answer = server.get("/tagged", BIN, "If-None-Match", "\"1+x-bin.described\"");

    assertThat(answer.status()).isEqualTo(304);
    assertThat(answer.header("Vary")).containsOnlyOnce("Accept");
  }

  @ParameterizedTest
  @ValueSource(strings = {BIN, BIN + ";charset=UTF-8", PLAIN + ";charset=UTF-8", "*/*"})
  void takesTheFormThatTheHandlerProduces(String accept) {
    Answer answer = server.get("/plain", accept);

    assertThat(answer.type()).isEqualTo(PLAIN);
    assertThat(answer.bytes()).isEqualTo(Bin.marshal(PEN));
  }

  @Test
  void saysOfAnErrorInBinThatItVaries() {
    for (Answer answer :
        List.of(
            server.get("/missing", BIN),
            server.post("/bytes", BIN, new byte[0], BIN),
            server.get("/card", BIN))) {
      assertThat(answer.status()).isGreaterThanOrEqualTo(400);
      if (answer.type().equals(BIN)) {
        assertThat(answer.header("Vary")).containsOnlyOnce("Accept");
      }
    }
  }

  @Test
  void sendsNoBodyForANull() {
    Answer answer = server.get("/null", BIN);

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.type() + answer.text()).isEmpty();
  }

  @Test
  void doesNotBlameTheFormForAnOrdinaryMismatch() {
    Answer answer = server.post("/item", BIN, Bin.marshalDescribed("pen"), JSON);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.detail()).contains("Expected").doesNotContain("form=plain");
  }

  @Test
  void encodesEachElementOfAListOnce() {
    controller.getterCount.set(0);

    assertThat(server.get("/watched", BIN).bin(Object[].class)).hasSize(50);
    assertThat(controller.getterCount).hasValue(50);
  }

  @Test
  void listsNoneOfOurTypesInA415() {
    Answer answer = server.post("/item", "image/png", new byte[] {1}, JSON);

    assertThat(answer.status()).isEqualTo(415);
    assertThat(answer.header("Accept") + answer.text()).doesNotContain("x-bin");
  }
}
