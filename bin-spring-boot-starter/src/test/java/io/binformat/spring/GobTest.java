package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.GOB;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinEncoder;
import io.binformat.TypeRef;
import io.binformat.gob.GobMapper;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.WholeAccount;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.client.RestClient;

/** {@code application/x-gob} under the same contract as bin. */
@ParameterizedClass
@MethodSource("io.binformat.spring.Server#withBin")
class GobTest {
  private static final GobMapper MAPPER = GobMapper.builder().build();

  private final Server server;

  GobTest(Server server) {
    this.server = server;
  }

  private static byte[] stream(List<Item> items) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (BinEncoder encoder = MAPPER.encoder(body)) {
      items.forEach(encoder::write);
    }
    return body.toByteArray();
  }

  @Test
  void readsAndWritesOneValue() {
    Answer answer = server.post("/item", GOB, MAPPER.write(PEN), GOB);
    assertThat(answer.type()).isEqualTo(GOB);
    assertThat(answer.bytes()).isEqualTo(MAPPER.write(PEN));
    assertThat(answer.header("Vary")).contains("Accept");
    assertThat(server.get("/items", GOB).bytes())
        .isEqualTo(MAPPER.write(ITEMS, new TypeRef<List<Item>>() {}));
    assertThat(MAPPER.read(server.get("/text", GOB).bytes(), String.class)).isEqualTo("plain text");
  }

  @Test
  void readsAndWritesAStreamThatDefinesEachTypeOnce() {
    assertThat(server.get("/flux", GOB).bytes()).isEqualTo(stream(ITEMS));
    assertThat(server.get("/stream", GOB).bytes()).isEqualTo(stream(ITEMS));
    assertThat(server.post("/count", GOB, stream(ITEMS), JSON).text()).isEqualTo("3");

    RestClient client =
        RestClient.builder().apply(BinRestClients.create().withGob(MAPPER)::configure).build();
    assertThat(
            client
                .get()
                .uri(server.url("/flux"))
                .accept(BinMediaTypes.GOB)
                .retrieve()
                .body(new ParameterizedTypeReference<Stream<Item>>() {}))
        .isEqualTo(ITEMS);
  }

  @Test
  void setsOnlyWhatJsonSets() {
    byte[] body = MAPPER.write(new WholeAccount("eve", "admin", "mine"));
    assertThat(server.post("/account/open", GOB, body, JSON).text())
        .contains("eve")
        .doesNotContain("admin", "mine");
    assertThat(server.post("/card", GOB, MAPPER.write(CARD), JSON).status()).isEqualTo(415);
  }

  @Test
  void refusesANilKeyWhichJsonCannotSend() {
    // map[any]int{nil: 1}
    byte[] body = HexFormat.of().parseHex("0d7f040102ff8000011001040000" + "06ff8000010002");
    Answer answer = server.post("/any", GOB, body, JSON);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.detail()).contains("Expected a map key but found nil");
  }

  @Test
  void showsAStructWithoutAClassAsJsonByItsNames() {
    assertThat(server.post("/any", GOB, MAPPER.write(PEN), JSON).text())
        .isEqualTo("{\"Id\":1,\"Name\":\"pen\"}");
    assertThat(server.post("/any", GOB, MAPPER.write(PEN), BIN).bin(Item.class)).isEqualTo(PEN);
  }

  @Test
  void refusesBadBytesAndTooManyInGob() {
    record Problem(int status, String detail) {}
    byte[] body = MAPPER.write(PEN);
    Answer cut = server.post("/item", GOB, Arrays.copyOf(body, body.length - 1), GOB);
    assertThat(cut.status()).isEqualTo(400);
    assertThat(cut.type()).isEqualTo(GOB);
    assertThat(MAPPER.read(cut.bytes(), Problem.class).detail()).contains("(at $");
    assertThat(
            server
                .post("/text", GOB, MAPPER.write("x".repeat(Server.MAX_MESSAGE_BYTES)), JSON)
                .status())
        .isEqualTo(413);
  }

  @Test
  void givesErrorsABodyThatIsValidInItsLabel() {
    Map.of("/private", 401, "/missing", 404, "/failure", 500)
        .forEach(
            (path, status) -> {
              Answer answer = server.get(path, GOB);
              assertThat(answer.status()).isEqualTo(status);
              Object body =
                  answer.type().equals(GOB)
                      ? MAPPER.read(answer.bytes(), Object.class)
                      : answer.problem();
              assertThat(body).asString().contains(status.toString());
            });
  }
}
