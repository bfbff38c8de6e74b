package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.COMPACT_MAPPER;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.ConditionsController.V1;
import static io.binformat.spring.ConditionsController.V2;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.internal.server.Endpoints;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code bin.server.json-endpoints}, and what the application says of its endpoints. */
@ParameterizedClass
@EnumSource(names = {"MVC_JSON_ENDPOINTS", "WEBFLUX_JSON_ENDPOINTS"})
class JsonEndpointsTest {
  private static final byte[] COMPACT_PEN = COMPACT_MAPPER.write(PEN);
  private static final Map<String, Object> PEN_TREE = Map.of("id", 1, "name", "pen");

  private final Server server;
  private final Server without;

  JsonEndpointsTest(Server server) {
    this.server = server;
    this.without = server.isMvc() ? Server.MVC : Server.WEBFLUX;
  }

  @ParameterizedTest
  @ValueSource(strings = {"/json-only", "/generated", "/vendor"})
  void readsAndWritesBinWhereOnlyJsonIsNamed(String path) {
    Answer answer = server.post(path, COMPACT, COMPACT_PEN, COMPACT);

    assertThat(answer.tree()).isEqualTo(PEN_TREE);
    assertThat(answer.header("Vary")).containsOnlyOnce("Accept");
    assertThat(server.post(path, BIN, Bin.marshalDescribed(PEN), BIN).bin(Item.class))
        .isEqualTo(PEN);
    assertThat(without.post(path, COMPACT, COMPACT_PEN, "*/*").status()).isEqualTo(415);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/json-only", "/generated", "/labelled"})
  void answersInBinOnlyWhenAsked(String path) {
    Answer json = server.get(path, "*/*");

    assertThat(json.type() + json.text()).isEqualTo(JSON + without.get(path, "*/*").text());
    assertThat(server.get(path, COMPACT).tree()).isEqualTo(json.jsonTree());
    assertThat(server.get(path, COMPACT + ", " + JSON + ";q=0.9").tree())
        .isEqualTo(json.jsonTree());
    assertThat(without.get(path, COMPACT + ", " + JSON + ";q=0.9").type()).isEqualTo(JSON);
  }

  @Test
  void showsTheHandlerTheContentTypeThatWasSent() {
    assertThat(server.post("/generated", COMPACT, COMPACT_PEN, COMPACT).header("Received-As"))
        .containsExactly(COMPACT);
  }

  @Test
  void streamsWhereOnlyJsonIsNamed() {
    assertThat(server.get("/generated", STREAM).bytes()).isEqualTo(Answer.framed(ITEMS.toArray()));
  }

  @Test
  void keepsReadyMadeJsonUnlessNoJsonIsAccepted() {
    assertThat(server.get("/ready-made", COMPACT + ", " + JSON + ";q=0.5").type()).isEqualTo(JSON);
    assertThat(server.get("/ready-made", BIN_THEN_JSON).type()).isEqualTo(JSON);
    assertThat(server.get("/ready-made", COMPACT).tree()).isEqualTo(Map.of("name", "pén"));
    assertThat(server.get("/ready-made", BIN).status()).isEqualTo(406);
  }

  @Test
  void neverGivesBinToAHandlerThatExpectsJsonText() {
    Answer answer = server.post("/ready-made", COMPACT, COMPACT_PEN, "*/*");

    assertThat(answer.status()).isEqualTo(server.isMvc() ? 200 : 415);
    if (server.isMvc()) {
      assertThat(answer.text()).isEqualTo("{\"id\":1,\"name\":\"pen\"}");
    }
    assertThat(server.post("/ready-made", BIN, Bin.marshalDescribed(PEN), "*/*").status())
        .isEqualTo(415);
  }

  @Test
  void neverGuessesAVersionOrAKindOfPatch() {
    assertThat(server.get("/versioned", COMPACT).status()).isEqualTo(406);
    assertThat(server.get("/versioned", COMPACT + ", " + V1 + ";q=0.5").tree())
        .isEqualTo(List.of(1));
    assertThat(server.get("/versioned", COMPACT + ", " + V2 + ";q=0.5").tree())
        .isEqualTo(List.of(2));
    assertThat(server.post("/vendor", COMPACT, COMPACT_PEN, COMPACT + ", " + V2).status())
        .isIn(406, 415);
    assertThat(server.post("/patched", COMPACT, COMPACT_PEN, JSON).status()).isEqualTo(415);
  }

  @Test
  void countsTheEndpointsThatThePropertyWouldAdd() {
    assertThat(without.bean(Endpoints.class).summary())
        .matches(
            "\\d+ of \\d+ endpoints speak bin, and 11 do not; bin.server.json-endpoints=true would add 8");
  }

  @Test
  void listsEachHandlerWithItsFormsAndItsLane() {
    Map<String, Endpoints.Description> byRoute =
        without.bean(Endpoints.class).describe().stream()
            .collect(Collectors.toMap(Endpoints.Description::route, it -> it, (one, other) -> one));

    assertThat(byRoute.get("GET /item").response().forms())
        .containsExactlyInAnyOrder("compact", "described", "plain", "gob");
    assertThat(byRoute.get("GET /item").response().lane()).isEqualTo("generated");
    assertThat(byRoute.get("POST /card").request().lane()).isEqualTo("mixed");
    assertThat(byRoute.get("POST /card").request().forms()).containsExactly("compact");
    assertThat(byRoute.get("POST /card").request().reason()).contains("Card.number");
    assertThat(byRoute.get("GET /json-only").response().reason())
        .contains("bin.server.json-endpoints");
    assertThat(server.get("/actuator/bin", JSON).text())
        .contains("endpoints speak bin", "\"lane\":");
  }

  @Test
  void countsBodiesByDirectionFormAndLane() {
    double read = count("read", "described", "generated");
    double written = count("write", "compact", "text");
    double fallen = count("write", "json", "fallback");

    server.post("/item", BIN, Bin.marshalDescribed(PEN), JSON);
    server.get("/ready-made", COMPACT);
    server.get("/cards/untyped", STREAM + ", " + JSON);

    assertThat(count("read", "described", "generated")).isEqualTo(read + 1);
    assertThat(count("write", "compact", "text")).isEqualTo(written + 1);
    assertThat(count("write", "json", "fallback")).isEqualTo(fallen + 1);
  }

  private double count(String direction, String form, String lane) {
    return server
        .bean(io.micrometer.core.instrument.MeterRegistry.class)
        .counter("bin.bodies", "direction", direction, "form", form, "lane", lane)
        .count();
  }
}
