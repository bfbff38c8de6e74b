package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.COMPACT_MAPPER;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Dtos.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.binformat.BinIgnore;
import io.binformat.BinTag;
import io.binformat.spring.autoconfigure.BinAutoConfiguration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.test.web.reactive.server.FluxExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.client.MockMvcWebTestClient;
import org.springframework.util.MimeType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The compact form where the application makes or reads JSON text with code of its own. */
@ExtendWith(OutputCaptureExtension.class)
@SuppressWarnings("removal")
class OwnJsonTest {
  record Note(String text, @BinIgnore String draft) {}

  record Mail(String draft, Note note) {}

  record Memo(String text, @JsonIgnore @BinTag(9) String extra) {}

  @RestController
  static class Notes {
    @GetMapping("/note")
    Note note() {
      return new Note("hi", SECRET);
    }

    @GetMapping("/mail")
    Mail mail() {
      return new Mail("shown", note());
    }

    @GetMapping("/endless")
    Stream<Note> endless() {
      return Stream.generate(() -> new Note("long".repeat(1000), SECRET));
    }

    @GetMapping("/memo")
    Memo memo() {
      return new Memo("hi", "more");
    }

    @PostMapping("/note")
    String take(@RequestBody Note note) {
      return note.toString();
    }
  }

  /** Puts what it writes in an envelope, and shouts what it reads. */
  static class OwnConverter extends JacksonJsonHttpMessageConverter {
    @Override
    protected void writeInternal(
        Object value, ResolvableType type, HttpOutputMessage message, Map<String, Object> hints)
        throws IOException {
      super.writeInternal(Map.of("data", value), ResolvableType.NONE, message, hints);
    }

    @Override
    public Object read(ResolvableType type, HttpInputMessage message, Map<String, Object> hints)
        throws IOException {
      Note note = (Note) super.read(type, message, hints);
      return new Note(note.text() + "!", note.draft());
    }
  }

  static class OwnEncoder extends JacksonJsonEncoder {
    @Override
    public DataBuffer encodeValue(
        Object value,
        DataBufferFactory buffers,
        ResolvableType type,
        MimeType mimeType,
        Map<String, Object> hints) {
      return super.encodeValue(
          Map.of("data", value), buffers, ResolvableType.forClass(Map.class), mimeType, hints);
    }
  }

  static class OwnDecoder extends JacksonJsonDecoder {
    @Override
    public Object decode(
        DataBuffer buffer, ResolvableType type, MimeType mimeType, Map<String, Object> hints) {
      Note note = (Note) super.decode(buffer, type, mimeType, hints);
      return new Note(note.text() + "!", note.draft());
    }
  }

  private static void onBothStacks(Consumer<WebTestClient> test) {
    new WebApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(BinAutoConfiguration.class, WebMvcAutoConfiguration.class))
        .withUserConfiguration(Notes.class)
        .withPropertyValues("bin.limits.max-message-bytes=16KB")
        .withBean(
            WebMvcConfigurer.class,
            () ->
                new WebMvcConfigurer() {
                  @Override
                  public void extendMessageConverters(List<HttpMessageConverter<?>> list) {
                    list.replaceAll(
                        it ->
                            it instanceof JacksonJsonHttpMessageConverter
                                ? new OwnConverter()
                                : it);
                  }
                })
        .run(
            context -> test.accept(MockMvcWebTestClient.bindToApplicationContext(context).build()));
    new ReactiveWebApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                BinAutoConfiguration.class,
                org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration.class))
        .withUserConfiguration(Notes.class)
        .withPropertyValues("bin.limits.max-message-bytes=16KB")
        .withBean(
            WebFluxConfigurer.class,
            () ->
                new WebFluxConfigurer() {
                  @Override
                  public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
                    codecs.defaultCodecs().jacksonJsonEncoder(new OwnEncoder());
                    codecs.defaultCodecs().jacksonJsonDecoder(new OwnDecoder());
                  }
                })
        .run(context -> test.accept(WebTestClient.bindToApplicationContext(context).build()));
  }

  private static EntityExchangeResult<byte[]> get(
      WebTestClient client, String path, String accept) {
    return client.get().uri(path).header("Accept", accept).exchange().expectBody().returnResult();
  }

  private static Object treeOf(EntityExchangeResult<byte[]> answer) {
    assertThat(answer.getResponseHeaders().getContentType()).isEqualTo(BinMediaTypes.BIN_COMPACT);
    return COMPACT_MAPPER.read(answer.getResponseBody(), Object.class);
  }

  @Test
  void convertsItsTextOnlyForACallerWhoTakesNoJson() {
    onBothStacks(
        client -> {
          assertThat(treeOf(get(client, "/note", COMPACT))).hasToString("{data={text=hi}}");
          assertThat(get(client, "/note", COMPACT + ", " + JSON).getResponseBody())
              .asString()
              .startsWith("{\"data\":");
          assertThat(get(client, "/note", BIN).getStatus().value()).isEqualTo(406);
        });
  }

  @Test
  void convertsItsTextIntoAStream() {
    onBothStacks(
        client -> {
          byte[] body = get(client, "/note", Answer.COMPACT_STREAM).getResponseBody();

          assertThat(body[0]).isEqualTo((byte) (body.length - 1));
          assertThat(COMPACT_MAPPER.read(Arrays.copyOfRange(body, 1, body.length), Object.class))
              .hasToString("{data={text=hi}}");
        });
  }

  /** MVC gives us the text of the whole list, and WebFlux that of each element. */
  @Test
  void holdsNoEndlessText() {
    List<Integer> statuses = new ArrayList<>();
    onBothStacks(
        client -> {
          FluxExchangeResult<byte[]> answer =
              client
                  .get()
                  .uri("/endless")
                  .header("Accept", COMPACT)
                  .exchange()
                  .returnResult(byte[].class);
          statuses.add(answer.getStatus().value());
          byte[] first = answer.getResponseBody().blockFirst();
          if (answer.getStatus().isError()) {
            assertThat(first).asString().contains("bin.limits.max-message-bytes");
          } else {
            assertThat(first).startsWith(0x61, 0xf0);
          }
        });
    assertThat(statuses).containsExactly(406, 200);
  }

  @Test
  void hasItReadTheTextLessWhatBinIgnores() {
    onBothStacks(
        client ->
            client
                .post()
                .uri("/note")
                .contentType(BinMediaTypes.BIN_COMPACT)
                .bodyValue(COMPACT_MAPPER.write(Map.of("text", "hi", "draft", SECRET)))
                .exchange()
                .expectBody(String.class)
                .isEqualTo("Note[text=hi!, draft=null]"));
  }

  @Test
  void refusesWhereItCannotTellAHiddenPropertyFromAShownOne() {
    onBothStacks(
        client -> assertThat(get(client, "/mail", COMPACT).getStatus().value()).isEqualTo(406));
  }

  @Test
  void warnsOfAnOptInThatTheTextLacks(CapturedOutput output) {
    LoggingSystem.get(getClass().getClassLoader()).setLogLevel("io.binformat", LogLevel.WARN);

    onBothStacks(
        client ->
            assertThat(treeOf(get(client, "/memo", COMPACT))).hasToString("{data={text=hi}}"));

    assertThat(output.getAll().lines().filter(line -> line.contains("adds nothing")))
        .hasSize(2)
        .allMatch(line -> line.contains("Memo"));
  }
}
