package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.GOB;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.PLAIN_MAPPER;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static io.binformat.spring.Dtos.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinTag;
import io.binformat.TypeRef;
import io.binformat.spring.Dtos.Envelope;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.WholeAccount;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The four rules of the HTTP contract, on both stacks and both Jacksons. */
@ParameterizedClass
@MethodSource("io.binformat.spring.Server#withBin")
class ContractTest {
  private static final String BROWSER =
      "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8";
  private static final byte[] PEN_BYTES = Bin.marshalDescribed(PEN);

  private final Server server;

  ContractTest(Server server) {
    this.server = server;
  }

  @Test
  void answersEveryOtherCallerAsIfTheStarterWereAbsent() {
    Server without = server.isMvc() ? Server.MVC_WITHOUT_BIN : Server.WEBFLUX_WITHOUT_BIN;
    for (String accept :
        Arrays.asList(null, "*/*", "application/*", BROWSER, JSON, "application/x-ndjson")) {
      for (String path :
          List.of(
              "/item",
              "/items",
              "/text",
              "/bytes",
              "/flux",
              "/flux/text",
              "/card",
              "/account/open",
              "/route")) {
        Answer expected = without.get(path, accept);
        Answer actual = server.get(path, accept);
        assertThat(actual.status()).as("%s for %s", path, accept).isEqualTo(expected.status());
        if (expected.status() == 200) {
          assertThat(actual.type() + actual.text())
              .as("%s for %s", path, accept)
              .isEqualTo(expected.type() + expected.text());
        }
      }
    }
  }

  @Test
  void followsTheCallersOrderOfPreference() {
    assertThat(server.get("/item", JSON + ", " + BIN).type()).isEqualTo(JSON);
    assertThat(server.get("/item", BIN + ", " + JSON).type()).isEqualTo(BIN);
    assertThat(server.get("/item", BIN + ";q=0.1, */*").type()).isEqualTo(JSON);
    assertThat(server.get("/item", JSON + ";q=0.5, " + BIN).type()).isEqualTo(BIN);
  }

  @Test
  void writesObjectsWithTheirLength() {
    for (String path : List.of("/item", "/mono", "/wildcard")) {
      Answer answer = server.get(path, BIN);
      assertThat(answer.type()).isEqualTo(BIN);
      assertThat(answer.bytes()).isEqualTo(PEN_BYTES);
      assertThat(answer.header("Content-Length")).containsExactly("" + PEN_BYTES.length);
    }
    assertThat(server.get("/nothing", BIN).bytes()).isEmpty();
  }

  @Test
  void writesThePlainFormWhenAsked() {
    for (String path : List.of("/item", "/mono", "/wildcard")) {
      Answer answer = server.get(path, PLAIN + ";charset=UTF-8");
      assertThat(answer.type()).isEqualTo(PLAIN);
      assertThat(answer.bytes()).isEqualTo(Bin.marshal(PEN));
    }
    assertThat(server.get("/preset", "*/*").bytes()).isEqualTo(Bin.marshal(PEN));
  }

  @Test
  void keepsGenericTypesBothWays() {
    TypeRef<Envelope<List<Item>>> envelope = new TypeRef<>() {};
    byte[] body = PLAIN_MAPPER.write(new Envelope<>(ITEMS), envelope);
    assertThat(PLAIN_MAPPER.read(server.post("/envelope", PLAIN, body, PLAIN).bytes(), envelope))
        .isEqualTo(new Envelope<>(List.of(PEN)));

    byte[] list = PLAIN_MAPPER.write(ITEMS, new TypeRef<List<Item>>() {});
    assertThat(server.post("/inherited", PLAIN, list, PLAIN).bytes()).isEqualTo(list);
  }

  @Test
  void encodesAndDecodesStrings() {
    assertThat(server.get("/text", BIN).bin(String.class)).isEqualTo("plain text");
    assertThat(server.post("/text", BIN, Bin.marshalDescribed("four"), BIN).bin(int.class))
        .isEqualTo(4);
  }

  @Test
  void passesBytesAndResourcesThrough() {
    assertThat(server.get("/bytes", BIN).bytes()).isEqualTo(PEN_BYTES);
    assertThat(server.get("/resource", BIN).bytes()).isEqualTo(PEN_BYTES);
    assertThat(server.post("/bytes", BIN, new byte[] {-1, -1, -1}, JSON).text()).isEqualTo("3");
  }

  @Test
  void showsAStructWithoutAClassAsJsonByItsTags() {
    record Tagged(@BinTag(7) String seven) {}
    byte[] body = Bin.marshalDescribed(List.of(new Tagged("up")));
    assertThat(server.post("/any", BIN, body, JSON).text()).isEqualTo("[{\"7\":\"up\"}]");
    assertThat(server.post("/any", BIN, body, BIN).bytes()).isEqualTo(body);
  }

  @Test
  void servesFunctionalRoutesThatSetTheContentType() {
    assertThat(server.post("/route", BIN, PEN_BYTES, null).bin(Item.class)).isEqualTo(PEN);
    Answer cut = server.post("/route", BIN, new byte[] {25, 1}, BIN);
    assertThat(cut.status()).isEqualTo(400);
  }

  @Test
  void givesErrorsABodyThatIsValidInItsLabel() {
    Map.of("/private", 401, "/missing", 404, "/failure", 500)
        .forEach(
            (path, status) -> {
              Answer answer = server.get(path, BIN);
              assertThat(answer.status()).isEqualTo(status);
              assertThat(answer.problem().status()).isEqualTo(status);
            });
    Answer bad = server.post("/item", BIN, new byte[] {25}, BIN);
    assertThat(bad.status()).isEqualTo(400);
    assertThat(bad.bin(Answer.Problem.class).status()).isEqualTo(400);
  }

  @Test
  void writesProblemDetailsWithTheirProperties() {
    Answer answer = server.get("/problem", BIN);
    assertThat(answer.status()).isEqualTo(409);
    assertThat(answer.type()).isEqualTo(BIN);
    assertThat(answer.bin(new TypeRef<Map<String, Object>>() {}))
        .containsEntry("detail", "Sold out")
        .containsEntry("item", "pen");
  }

  @Test
  void keepsErrorsLegibleForACallerWhoAlsoNamesJson() {
    assertThat(server.get("/problem", BIN_THEN_JSON).type()).isEqualTo("application/problem+json");
  }

  @Test
  void showsOnlyWhatJsonShows() {
    assertThat(server.get("/account", BIN).bin(WholeAccount.class))
        .isEqualTo(new WholeAccount("ada", SECRET, null));
    assertThat(server.get("/account/open", BIN).bin(WholeAccount.class))
        .isEqualTo(new WholeAccount("ada", null, null));
    for (String accept : List.of(BIN, PLAIN, STREAM, GOB)) {
      assertThat(server.get("/account/open", accept).text()).contains("ada").doesNotContain(SECRET);
      assertThat(server.get("/accounts/open", accept).text())
          .contains("ada")
          .doesNotContain(SECRET);
    }
  }

  @Test
  void setsOnlyWhatJsonSets() {
    byte[] body = Bin.marshalDescribed(new WholeAccount("eve", "admin", "mine"));
    assertThat(server.post("/account/open", BIN, body, BIN).bin(WholeAccount.class))
        .isEqualTo(new WholeAccount("eve", null, null));
  }

  @Test
  void keepsProducesAndConsumesConditions() {
    assertThat(server.get("/json-only", BIN).status()).isEqualTo(406);
    assertThat(server.get("/json-only", BIN_THEN_JSON).type()).isEqualTo(JSON);
    assertThat(server.post("/json-only", BIN, PEN_BYTES, JSON).status()).isEqualTo(415);
  }

  @Test
  void refusesEveryCutOfABodyWithTheCause() {
    for (int length = 1; length < PEN_BYTES.length; length++) {
      Answer answer = server.post("/item", BIN, Arrays.copyOf(PEN_BYTES, length), JSON);
      assertThat(answer.status()).isEqualTo(400);
      assertThat(answer.detail()).contains("(at $", "byte ");
    }
    assertThat(server.post("/item", BIN, new byte[0], JSON).status()).isEqualTo(400);
  }

  @Test
  void mentionsThePlainFormForABodyMislabelledAsDescribed() {
    Answer answer = server.post("/item", BIN, Bin.marshal(PEN), BIN);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.detail()).contains("form=plain");
  }

  @Test
  void refusesWhatAConstructorRefuses() {
    Answer answer = server.post("/item", BIN, Bin.marshalDescribed(Map.of("id", -1)), JSON);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.detail()).contains("an id is never negative").doesNotContain("form=plain");
  }

  @Test
  void refusesOneBytePastTheLimitAndNamesTheSetting() {
    int limit = server.isMvc() ? Server.MAX_MESSAGE_BYTES : 48 << 10;
    String setting =
        server.isMvc() ? "bin.limits.max-message-bytes" : "spring.http.codecs.max-in-memory-size";
    byte[] largest = Bin.marshalDescribed("x".repeat(limit - 4));
    byte[] tooLarge = Bin.marshalDescribed("x".repeat(limit - 3));
    assertThat(largest).hasSize(limit);

    assertThat(server.post("/text", BIN, largest, JSON).status()).isEqualTo(200);
    assertThat(server.post("/text", BIN, chunked(largest), JSON).status()).isEqualTo(200);
    for (Answer answer :
        List.of(
            server.post("/text", BIN, tooLarge, JSON),
            server.post("/text", BIN, chunked(tooLarge), JSON))) {
      assertThat(answer.status()).isEqualTo(413);
      assertThat(answer.detail()).contains(setting);
    }
  }

  @Test
  void refusesAnUnknownForm() {
    Answer sent = server.post("/item", BIN + ";form=fancy", PEN_BYTES, JSON);
    Answer asked = server.get("/item", BIN + ";form=fancy");
    assertThat(sent.status()).isEqualTo(415);
    assertThat(asked.status()).isEqualTo(406);
    assertThat(List.of(sent.detail(), asked.detail()))
        .allMatch(detail -> detail.contains("form=described or form=plain"));
    assertThat(server.get("/flux", STREAM + ";form=fancy").status()).isEqualTo(406);
    assertThat(server.get("/item", BIN + ";form=fancy, " + PLAIN + ";q=0.5").type())
        .isEqualTo(PLAIN);
  }

  @Test
  void marksResponsesThatCouldHaveBeenEitherFormat() {
    for (String path : List.of("/item", "/text", "/mono", "/flux", "/card/either")) {
      assertThat(server.get(path, "*/*, " + JSON).header("Vary"))
          .as(path)
          .containsOnlyOnce("Accept");
      assertThat(server.get(path, BIN_THEN_JSON).header("Vary"))
          .as(path)
          .containsOnlyOnce("Accept");
    }
    assertThat(server.get("/flux", STREAM).header("Vary")).containsOnlyOnce("Accept");
    assertThat(server.get("/wildcard", BIN).header("Vary"))
        .containsExactlyInAnyOrder("Origin", "Accept");
    assertThat(server.get("/json-only", JSON).header("Vary")).isEmpty();
  }

  private static HttpRequest.BodyPublisher chunked(byte[] body) {
    return HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body));
  }
}
