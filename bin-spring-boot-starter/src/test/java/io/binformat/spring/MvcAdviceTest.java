package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Dtos.PEN;
import static io.binformat.spring.Dtos.SECRET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.TypeRef;
import io.binformat.spring.Dtos.Envelope;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.WholeAccount;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever narrows an application's JSON for one call is honoured, or else bin is declined. */
@ParameterizedClass
@EnumSource(names = {"MVC", "MVC_JACKSON_2"})
class MvcAdviceTest {
  private final Server server;

  MvcAdviceTest(Server server) {
    this.server = server;
  }

  @Test
  void runsResponseAdviceThatIsTiedToJson() {
    Answer answer = server.get("/masked", BIN);
    assertThat(answer.bin(new TypeRef<Envelope<Item>>() {}).content())
        .isEqualTo(new Item(1, "****"));
    assertThat(answer.header("Advised")).containsExactly("once");
  }

  @Test
  void runsAdviceOnceWhenTheBodyThenGoesAsJson() {
    Answer answer = server.get("/masked/card", BIN_THEN_JSON);
    assertThat(answer.text()).isEqualTo("{\"content\":{\"number\":[\"****\"]}}");
    assertThat(answer.header("Advised")).containsExactly("once");
  }

  @Test
  void runsRequestAdviceThatIsTiedToJson() {
    assertThat(server.post("/masked", BIN, Bin.marshalDescribed(PEN), JSON).text())
        .contains("sanitized");
  }

  @Test
  void declinesABodyWhoseBytesAdviceReplaces() {
    assertThat(server.post("/masked/rewritten", BIN, Bin.marshalDescribed(PEN), JSON).status())
        .isEqualTo(415);
  }

  @Test
  void showsAdviceThatReadsTheBytesTheirJson() {
    assertThat(
            server
                .post("/masked/rewritten", Answer.COMPACT, Answer.COMPACT_MAPPER.write(PEN), JSON)
                .text())
        .contains("sanitized");
  }

  @Test
  void appliesAFilterThatAdvicePicksToTheCompactForm() {
    assertThat(server.get("/narrowed?filtered", Answer.COMPACT).tree())
        .isEqualTo(Map.of("name", "ada"));
  }

  @Test
  void followsAViewThatAdvicePicks() {
    assertThat(server.get("/narrowed", BIN).bin(WholeAccount.class))
        .isEqualTo(new WholeAccount("ada", null, null));
  }

  @Test
  void declinesAFilterThatAdvicePicksAndKeepsTheViewInJson() {
    assertThat(server.get("/narrowed?filtered", BIN).status()).isEqualTo(406);
    assertThat(server.get("/narrowed?filtered", BIN_THEN_JSON).text())
        .isEqualTo("{\"name\":\"ada\"}");
  }

  @Test
  void treatsAReturnedWrapperAsItsJacksonDoes() {
    Answer answer = server.get("/wrapped", BIN);
    assertThat(answer.text()).doesNotContain(SECRET);
    if (server == Server.MVC_JACKSON_2) {
      assertThat(answer.bin(WholeAccount.class).name()).isEqualTo("ada");
      assertThat(server.get("/wrapped?filtered=true", BIN).status()).isEqualTo(406);
    }
  }

  @Test
  void readsAPartOfAMultipartRequest() {
    String head =
        "--cut\r\nContent-Disposition: form-data; name=item\r\nContent-Type: " + BIN + "\r\n\r\n";
    String body = head + new String(Bin.marshalDescribed(PEN), ISO_8859_1) + "\r\n--cut--\r\n";
    assertThat(
            server
                .post("/parts", "multipart/form-data; boundary=cut", body.getBytes(ISO_8859_1), BIN)
                .bin(Item.class))
        .isEqualTo(PEN);
  }
}
