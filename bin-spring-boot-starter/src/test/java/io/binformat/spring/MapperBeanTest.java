package io.binformat.spring;

import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.COMPACT_STREAM;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Dtos.ACCOUNT;
import static io.binformat.spring.Dtos.PEN;
import static io.binformat.spring.Dtos.SECRET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.binformat.BinDecoder;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.TypeRef;
import io.binformat.VarInt;
import io.binformat.gob.GobMapper;
import io.binformat.spring.Dtos.Card;
import io.binformat.spring.Dtos.Circle;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.Shape;
import io.binformat.spring.autoconfigure.BinAutoConfiguration;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/** The {@code BinMapper} bean, when the application calls it. */
class MapperBeanTest {
  private final ApplicationContextRunner twoMappers =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(BinAutoConfiguration.class))
          .withBean("first", JsonMapper.class, JsonMapper::new)
          .withBean("second", JsonMapper.class, JsonMapper::new);

  @Test
  void refusesAClassWhileSeveralJsonMappersHaveNoPrimary() {
    twoMappers.run(
        context -> {
          BinMapper bin = context.getBean(BinMapper.class);
          GobMapper gob = context.getBean(GobMapper.class);

          assertThatThrownBy(() -> bin.write(List.of(ACCOUNT)))
              .isInstanceOf(BinException.Unmappable.class)
              .hasMessageContainingAll("Account", "first", "second", "@Primary");
          assertThatThrownBy(() -> gob.write(ACCOUNT)).hasMessageContaining("@Primary");
          assertThat(bin.read(bin.write(Map.of("a", 1L)), Object.class)).isEqualTo(Map.of("a", 1L));
        });
  }

  @Test
  void doesNotTurnToTheOtherJacksonForWantOfAPrimary() {
    twoMappers
        .withBean(ObjectMapper.class)
        .run(
            context -> assertThatThrownBy(() -> account(context)).hasMessageContaining("@Primary"));
  }

  @Test
  void followsThePrimaryMapperOrThePreferredJacksonsOnlyOne() {
    List.of(
            twoMappers.withBean(
                "third", JsonMapper.class, JsonMapper::new, bean -> bean.setPrimary(true)),
            twoMappers
                .withBean(ObjectMapper.class)
                .withPropertyValues("spring.http.converters.preferred-json-mapper=jackson2"))
        .forEach(
            application ->
                application.run(context -> assertThat(account(context)).containsOnlyOnce(SECRET)));
  }

  record Drawing(String title, Shape shape) {}

  private static final Drawing DRAWING = new Drawing("sun", new Circle(2));

  @ParameterizedTest
  @MethodSource("io.binformat.spring.Server#withBin")
  void readsWhatItsOwnServerSendsAsCompact(Server server) {
    BinMapper bin = server.bean(BinMapper.class);
    byte[] drawing = echoed(server, JsonMapper.shared().writeValueAsString(DRAWING));

    assertThat(bin.read(drawing, Drawing.class)).isEqualTo(DRAWING);
    assertThat(bin.toBuilder().form(Form.COMPACT).build().read(drawing, Drawing.class))
        .isEqualTo(DRAWING);
    assertThat(
            bin.read(server.get("/generic/list", COMPACT).bytes(), new TypeRef<List<Shape>>() {}))
        .containsExactly(new Circle(2));
    // Only its own deserializer can read a card.
    assertThat(bin.read(server.get("/card", COMPACT).bytes(), Card.class).number())
        .containsExactly(PEN);
  }

  @ParameterizedTest
  @MethodSource("io.binformat.spring.Server#withBin")
  void decodesAStreamWhoseMessagesShareTheirShapes(Server server) throws IOException {
    String list = JsonMapper.shared().writeValueAsString(List.of(DRAWING, DRAWING, PEN, DRAWING));
    byte[] body = server.post("/any", JSON, list.getBytes(UTF_8), COMPACT_STREAM).bytes();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    for (InputStream frames = new ByteArrayInputStream(body); frames.available() > 0; ) {
      messages.writeBytes(frames.readNBytes((int) VarInt.read(frames)));
    }

    try (BinDecoder decoder =
        server.bean(BinMapper.class).decoder(new ByteArrayInputStream(messages.toByteArray()))) {
      assertThat(decoder.read(Drawing.class)).isEqualTo(DRAWING);
      assertThat(decoder.read(Drawing.class)).isEqualTo(DRAWING);
      assertThat(decoder.read(Item.class)).isEqualTo(PEN);
      assertThat(decoder.read(Drawing.class)).isEqualTo(DRAWING);
      assertThat(decoder.hasNext()).isFalse();
    }
  }

  @Test
  void stillReadsItsOwnCompactBytes() {
    BinMapper bin = Server.MVC.bean(BinMapper.class).toBuilder().form(Form.COMPACT).build();

    assertThat(bin.read(bin.write(DRAWING), Drawing.class)).isEqualTo(DRAWING);
  }

  @ParameterizedTest
  @MethodSource("io.binformat.spring.Server#withBin")
  void refusesWhatJacksonRefusesWithItsOwnException(Server server) {
    BinMapper bin = server.bean(BinMapper.class);
    byte[] unknown = echoed(server, "{\"shape\":{\"@type\":\"square\",\"side\":1}}");
    byte[] drawing = echoed(server, JsonMapper.shared().writeValueAsString(DRAWING));

    assertThatThrownBy(() -> bin.read(unknown, Drawing.class))
        .isInstanceOfSatisfying(
            BinException.Mismatch.class, e -> assertThat(e.path()).isEqualTo("$.shape"))
        .hasMessageContaining("square");
    assertThatThrownBy(() -> bin.read(Arrays.copyOf(drawing, drawing.length - 1), Drawing.class))
        .isInstanceOf(BinException.Malformed.class);
  }

  private static byte[] echoed(Server server, String json) {
    return server.post("/any", JSON, json.getBytes(UTF_8), COMPACT).bytes();
  }

  /** Its role and its hidden password are the same secret. */
  private static String account(ApplicationContext context) {
    return new String(context.getBean(BinMapper.class).write(ACCOUNT), ISO_8859_1);
  }
}
