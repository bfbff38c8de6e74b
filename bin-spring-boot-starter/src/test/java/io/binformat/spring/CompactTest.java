package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.COMPACT_MAPPER;
import static io.binformat.spring.Answer.COMPACT_STREAM;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.PEN;
import static io.binformat.spring.Dtos.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinDecoder;
import io.binformat.VarInt;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.WholeAccount;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The compact form over HTTP, on both stacks and both Jacksons. */
@ParameterizedClass
@MethodSource("io.binformat.spring.Server#withBin")
class CompactTest {
  private static final String COMPACT_THEN_JSON = COMPACT + ", " + JSON + ";q=0.9";

  private final Server server;

  CompactTest(Server server) {
    this.server = server;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/item",
        "/items",
        "/mono",
        "/wildcard",
        "/account",
        "/account/open",
        "/accounts/open",
        "/card",
        "/card/nested",
        "/cards",
        "/cards/untyped",
        "/flux",
        "/flux?count=0",
        "/flux/entity",
        "/problem"
      })
  void sendsWhatJsonSends(String path) {
    Answer json = server.get(path, JSON);
    Answer compact = server.get(path, COMPACT);

    assertThat(compact.status()).isEqualTo(json.status());
    assertThat(compact.tree()).isEqualTo(json.jsonTree());
  }

  @ParameterizedTest
  @ValueSource(strings = {"/flux", "/stream", "/items"})
  void streamsBothWaysAndNamesEachShapeOnce(String path) throws IOException {
    Answer answer = server.get(path, COMPACT_STREAM);

    assertThat(answer.type()).isEqualTo(COMPACT_STREAM);
    assertThat(answer.text()).containsOnlyOnce("name");

    assertThat(elementsOf(answer)).isEqualTo(server.get("/items", JSON).jsonTree());
    assertThat(server.post("/count", COMPACT_STREAM, answer.bytes(), JSON).text()).isEqualTo("3");
    assertThat(server.post("/inherited", STREAM, answer.bytes(), JSON).text())
        .isEqualTo(server.get("/items", JSON).text());
  }

  @Test
  void goesByTheFirstByteAndNotByTheLabel() {
    // A card is declined in the described form alone.
    assertThat(server.post("/card", BIN, COMPACT_MAPPER.write(CARD), JSON).text()).contains("pen");
    assertThat(server.post("/card", COMPACT, Bin.marshalDescribed(CARD), JSON).status())
        .isEqualTo(400);
    assertThat(server.post("/item", COMPACT, Bin.marshalDescribed(PEN), BIN).bin(Item.class))
        .isEqualTo(PEN);
  }

  @Test
  void setsOnlyWhatJsonSets() {
    byte[] body = COMPACT_MAPPER.write(new WholeAccount("eve", "admin", "mine"));

    assertThat(server.post("/account/open", COMPACT, body, JSON).text())
        .contains("eve")
        .doesNotContain("admin", "mine");
    assertThat(
            server
                .post(
                    "/note",
                    COMPACT,
                    COMPACT_MAPPER.write(Map.of("text", "hi", "draft", SECRET)),
                    JSON)
                .text())
        .contains("text=hi", "draft=null");
  }

  @Test
  void refusesBadBytesWith400AndTooMuchWith413() {
    byte[] body = COMPACT_MAPPER.write(PEN);
    for (int length = 1; length < body.length; length++) {
      Answer cut = server.post("/item", COMPACT, Arrays.copyOf(body, length), COMPACT);
      assertThat(cut.status()).isEqualTo(400);
      assertThat(cut.detail()).contains("byte ").doesNotContain("form=plain");
    }
    byte[] deep = new byte[2_000];
    Arrays.fill(deep, (byte) 0xb1);
    deep[0] = 0x61;

    assertThat(server.post("/any", COMPACT, deep, JSON).status()).isEqualTo(413);
    assertThat(
            server.post("/any", COMPACT, COMPACT_MAPPER.write("x".repeat(70_000)), JSON).status())
        .isEqualTo(413);
    assertThat(
            server.post("/item", COMPACT, COMPACT_MAPPER.write(Map.of("id", "one")), JSON).status())
        .isEqualTo(400);
  }

  @Test
  void convertsARawFragmentAndStillHidesWhatBinIgnores() throws IOException {
    assertThat(server.get("/page", COMPACT).tree()).hasToString("{content=[1, {a=null}]}");
    assertThat(elementsOf(server.get("/pages", COMPACT_STREAM)))
        .hasToString("[{id=1, name=pen}, {content=[1, {a=null}]}, {id=1, name=pen}]");
  }

  @Test
  void leavesTextToJsonWhereThatIsAccepted() {
    assertThat(server.get("/text", COMPACT).tree()).isEqualTo("plain text");
    assertThat(server.get("/text", COMPACT_THEN_JSON).text()).isEqualTo("plain text");
    assertThat(server.get("/bytes", COMPACT_THEN_JSON).type()).isEqualTo(JSON);
  }

  private static List<Object> elementsOf(Answer answer) throws IOException {
    List<Object> elements = new ArrayList<>();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    for (InputStream frames = new ByteArrayInputStream(answer.bytes()); frames.available() > 0; ) {
      messages.writeBytes(frames.readNBytes((int) VarInt.read(frames)));
    }
    try (BinDecoder decoder =
        COMPACT_MAPPER.decoder(new ByteArrayInputStream(messages.toByteArray()))) {
      while (decoder.hasNext()) {
        elements.add(decoder.read(Object.class));
      }
    }
    return elements;
  }
}
