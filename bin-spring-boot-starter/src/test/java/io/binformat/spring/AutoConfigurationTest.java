package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.PEN;
import static io.binformat.spring.Dtos.SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.binformat.Bin;
import io.binformat.BinCodec;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.spring.Dtos.Account;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.Open;
import io.binformat.spring.autoconfigure.BinAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.JsonViewResponseBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** What the starter makes of an application's properties, beans and class path. */
@ExtendWith(OutputCaptureExtension.class)
@SuppressWarnings("removal")
class AutoConfigurationTest {
  private final ApplicationContextRunner bare =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(BinAutoConfiguration.class));
  private final WebApplicationContextRunner mvc =
      new WebApplicationContextRunner()
          .withConfiguration(
              AutoConfigurations.of(
                  BinAutoConfiguration.class,
                  JacksonAutoConfiguration.class,
                  HttpMessageConvertersAutoConfiguration.class,
                  WebMvcAutoConfiguration.class))
          .withUserConfiguration(SharedController.class, Extra.class);

  record Price(int cents) {}

  static class Login {
    public String name = "ada";
    public transient String password = SECRET;
  }

  @RestController
  static class Extra {
    @GetMapping("/login")
    Login login() {
      return new Login();
    }
  }

  private static Item item(MockHttpServletResponse response) {
    assertThat(response.getContentType()).isEqualTo(BIN);
    return Bin.unmarshalAs(response.getContentAsByteArray(), Item.class);
  }

  private static MockHttpServletResponse get(
      WebApplicationContext context, String path, String accept) {
    return MockMvcTester.from(context).get().uri(path).accept(accept).exchange().getResponse();
  }

  private WebApplicationContextRunner withConverters(HttpMessageConverter<?>... converters) {
    return mvc.withBean(
        WebMvcConfigurer.class,
        () ->
            new WebMvcConfigurer() {
              @Override
              public void extendMessageConverters(List<HttpMessageConverter<?>> list) {
                list.removeIf(converter -> converter.canWrite(Item.class, null));
                list.addAll(List.of(converters));
              }
            });
  }

  @Test
  void hasTheCoresDefaults() {
    bare.run(
        context ->
            assertThat(context.getBean(BinMapper.class).limits()).isEqualTo(Limits.defaults()));
  }

  @Test
  void backsOffWhenDisabled() {
    mvc.withPropertyValues("bin.enabled=false")
        .run(
            context -> {
              assertThat(context).doesNotHaveBean(BinMapper.class);
              assertThat(get(context, "/item", BIN).getStatus()).isEqualTo(406);
            });
  }

  @Test
  void bindsEveryProperty() {
    bare.withPropertyValues(
            "bin.conventions=go",
            "bin.canonical=true",
            "bin.limits.max-message-bytes=1KB",
            "bin.limits.max-depth=7",
            "bin.limits.max-decoded-bytes=3GB",
            "bin.limits.max-number-digits=9")
        .run(
            context -> {
              BinMapper mapper = context.getBean(BinMapper.class);
              assertThat(mapper.limits())
                  .isEqualTo(
                      Limits.defaults()
                          .withMaxMessageBytes(1024)
                          .withMaxDepth(7)
                          .withMaxDecodedBytes(3L << 30)
                          .withMaxNumberDigits(9));
              assertThat(mapper.write(new Price(5))).containsExactly(25, 1, 1, 5, 5);
              assertThat(mapper.write(new LinkedHashSet<>(List.of(2, 1))))
                  .isEqualTo(mapper.write(new LinkedHashSet<>(List.of(1, 2))));
            });
  }

  @Test
  void refusesALimitThatNoArrayHolds() {
    bare.withPropertyValues("bin.limits.max-message-bytes=4GB")
        .run(
            context ->
                assertThat(context).getFailure().rootCause().hasMessageContaining("under 2GB"));
  }

  @Test
  void labelsThePlainFormWhenItIsTheDefault() {
    mvc.withPropertyValues("bin.default-form=plain")
        .run(
            context -> {
              assertThat(get(context, "/item", BIN).getContentType()).isEqualTo(PLAIN);
              assertThat(get(context, "/item", BIN + ";form=described").getContentAsByteArray())
                  .isEqualTo(Bin.marshalDescribed(PEN));
              assertThat(
                      MockMvcTester.from(context)
                          .post()
                          .uri("/item")
                          .contentType(BIN)
                          .content(Bin.marshal(PEN)))
                  .bodyText()
                  .contains("pen");
            });
  }

  @Test
  void labelsTheCompactFormWhenItIsTheDefault() {
    mvc.withPropertyValues("bin.default-form=compact")
        .run(
            context -> {
              assertThat(get(context, "/item", BIN).getContentType()).isEqualTo(Answer.COMPACT);
              assertThat(get(context, "/item", BIN).getContentAsByteArray()).startsWith(0x61);
              assertThat(get(context, "/item", BIN + ";form=described").getContentAsByteArray())
                  .isEqualTo(Bin.marshalDescribed(PEN));
            });
  }

  @Test
  void followsTheApplicationsOwnWayOfNegotiating() {
    mvc.withPropertyValues(
            "spring.mvc.contentnegotiation.favor-parameter=true",
            "spring.mvc.contentnegotiation.media-types.stream=" + STREAM)
        .run(
            context ->
                assertThat(get(context, "/flux/text?format=stream", JSON).getContentAsByteArray())
                    .isEqualTo(Answer.framed("a", "b")));
  }

  @Test
  void appliesCodecAndCustomizerBeans() {
    BinCodec<Price> codec =
        new BinCodec<>() {
          @Override
          public Class<Price> type() {
            return Price.class;
          }

          @Override
          public void write(Sink sink, Price price) {
            sink.writeByte(price.cents());
          }

          @Override
          public Price read(Source source) {
            return new Price(source.readByte());
          }
        };
    bare.withBean(BinCodec.class, () -> codec)
        .withBean(BinMapperCustomizer.class, () -> builder -> builder.form(Form.PLAIN))
        .run(
            context ->
                assertThat(context.getBean(BinMapper.class).write(new Price(9)))
                    .containsExactly(1, 9));
  }

  @Test
  void givesItsMapperBeanTheApplicationsJsonRules() {
    mvc.run(
        context ->
            assertThat(
                    new String(
                        context.getBean(BinMapper.class).write(new Account("ada", "clerk", SECRET)),
                        UTF_8))
                .contains("clerk")
                .doesNotContain(SECRET));
  }

  @Test
  void keepsAUsersMapperWithinWhatJsonShows() {
    BinMapper own = BinMapper.builder().form(Form.PLAIN).build();
    mvc.withBean(BinMapper.class, () -> own)
        .run(
            context -> {
              assertThat(context.getBean(BinMapper.class)).isSameAs(own);
              MockHttpServletResponse response = get(context, "/account/open", BIN);
              assertThat(response.getContentType()).isEqualTo(PLAIN);
              assertThat(response.getContentAsString()).contains("ada").doesNotContain(SECRET);
            });
  }

  interface Nameless {
    @JsonIgnore
    String name();
  }

  @Test
  void followsTheMapperOfTheConverterAndNotTheBean() {
    JsonMapper own = JsonMapper.builder().addMixIn(Item.class, Nameless.class).build();
    withConverters(new JacksonJsonHttpMessageConverter(own))
        .run(context -> assertThat(item(get(context, "/item", BIN))).isEqualTo(new Item(1, null)));
  }

  @Test
  void followsAMapperThatAConverterKeepsForOneType() {
    JacksonJsonHttpMessageConverter converter = new JacksonJsonHttpMessageConverter();
    converter.registerMappersForType(
        Item.class,
        mappers ->
            mappers.put(
                MediaType.APPLICATION_JSON,
                JsonMapper.builder().addMixIn(Item.class, Nameless.class).build()));
    converter.registerMappersForType(
        Account.class,
        mappers -> mappers.put(MediaType.valueOf("application/hal+json"), JsonMapper.shared()));
    withConverters(converter)
        .run(
            context -> {
              assertThat(item(get(context, "/item", BIN))).isEqualTo(new Item(1, null));
              assertThat(get(context, "/account", BIN).getStatus()).isEqualTo(406);
            });
  }

  @Test
  void declinesWhatAConverterOfTheApplicationsOwnWrites() {
    HttpMessageConverter<?> narrowing =
        new JacksonJsonHttpMessageConverter() {
          @Override
          protected ObjectWriter customizeWriter(
              ObjectWriter writer, tools.jackson.databind.JavaType type, MediaType contentType) {
            return writer.withView(Open.class);
          }
        };
    withConverters(narrowing)
        .run(
            context -> {
              assertThat(get(context, "/account", BIN).getStatus()).isEqualTo(406);
              assertThat(get(context, "/account", BIN_THEN_JSON).getContentAsString())
                  .isEqualTo("{\"name\":\"ada\"}");
            });
  }

  @Test
  void servesPublicMembersWithoutJsonAndStillRefusesAWildcard() {
    withConverters()
        .run(
            context -> {
              assertThat(item(get(context, "/item", BIN))).isEqualTo(PEN);
              assertThat(get(context, "/item", "*/*").getStatus()).isEqualTo(406);
            });
  }

  @Test
  void listsNoneOfItsTypesToACallerWhoNamesNone() {
    mvc.run(
        context -> {
          MockMvcTester tester = MockMvcTester.from(context);
          assertThat(get(context, "/item", "image/png").getHeader("Accept"))
              .contains(JSON)
              .doesNotContain(BIN);
          assertThat(
                  tester
                      .post()
                      .uri("/item")
                      .contentType("image/png")
                      .content("a")
                      .exchange()
                      .getResponse()
                      .getHeader("Accept"))
              .contains(JSON)
              .doesNotContain(BIN);
        });
  }

  @Test
  void sparesTheConverterForBytesWhenTheOneForTextIsReplacedByIndex() {
    RestTemplate template = new RestTemplate();
    BinRestClients.create().configureTemplate(template);
    template.getMessageConverters().set(1, new StringHttpMessageConverter(UTF_8));
    assertThat(template.getForObject(Server.MVC.url("/item"), byte[].class))
        .asString(UTF_8)
        .contains("pen");
  }

  @Test
  void declinesAClassThatGsonMayNarrow() {
    withConverters(new GsonHttpMessageConverter())
        .run(
            context -> {
              assertThat(item(get(context, "/item", BIN))).isEqualTo(PEN);
              assertThat(get(context, "/login", BIN_THEN_JSON).getContentAsString())
                  .isEqualTo("{\"name\":\"ada\"}");
            });
  }

  @Test
  void logsOneLineForADeclinedProperty(CapturedOutput output) {
    LoggingSystem.get(getClass().getClassLoader()).setLogLevel("io.binformat", LogLevel.WARN);
    mvc.run(
        context ->
            Stream.of("/card", "/card", "/card/nested")
                .forEach(path -> get(context, path, BIN_THEN_JSON)));
    assertThat(output.getAll().lines().filter(line -> line.contains("Declined")))
        .singleElement()
        .asString()
        .contains("Card", "number");
  }

  @RestControllerAdvice
  static class OwnHandler {
    @ExceptionHandler(HttpMessageNotReadableException.class)
    ResponseEntity<String> unreadable() {
      return ResponseEntity.status(422).body("as for JSON");
    }
  }

  @Test
  void leavesBadBytesToTheApplicationsHandlerForBadJson() {
    mvc.withUserConfiguration(OwnHandler.class)
        .run(
            context ->
                assertThat(
                        MockMvcTester.from(context)
                            .post()
                            .uri("/item")
                            .contentType(BIN)
                            .content(new byte[] {25}))
                    .hasStatus(422));
  }

  @RestControllerAdvice
  static class CatchAll {
    @ExceptionHandler(Exception.class)
    ResponseEntity<String> any() {
      return ResponseEntity.internalServerError().body("oops");
    }
  }

  @Test
  void keepsItsOwnRefusalsFromAHandlerForAnyException() {
    mvc.withUserConfiguration(CatchAll.class)
        .withPropertyValues("bin.limits.max-message-bytes=4")
        .run(
            context -> {
              MockMvcTester tester = MockMvcTester.from(context);
              byte[] pen = Bin.marshalDescribed(PEN);
              assertThat(tester.post().uri("/item").contentType(BIN).content(pen)).hasStatus(413);
              assertThat(tester.post().uri("/item").contentType(BIN + ";form=other").content(pen))
                  .hasStatus(415);
              assertThat(get(context, "/card", BIN).getStatus()).isEqualTo(406);
            });
  }

  @Test
  void declinesAProcessorWhoseAdviceItCannotFollow() {
    mvc.run(
        context -> {
          RequestMappingHandlerAdapter adapter =
              context.getBean(RequestMappingHandlerAdapter.class);
          adapter.setReturnValueHandlers(
              List.of(
                  new RequestResponseBodyMethodProcessor(
                      adapter.getMessageConverters(),
                      List.<Object>of(new JsonViewResponseBodyAdvice()))));
          assertThat(get(context, "/account/open", BIN).getStatus()).isEqualTo(406);
        });
  }

  @Test
  void startsAndAnswersWhereTheConvertersAreFixed() {
    RequestMappingHandlerAdapter fixed =
        new RequestMappingHandlerAdapter() {
          @Override
          public List<HttpMessageConverter<?>> getMessageConverters() {
            return List.copyOf(super.getMessageConverters());
          }
        };
    mvc.withBean(
            WebMvcRegistrations.class,
            () ->
                new WebMvcRegistrations() {
                  @Override
                  public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() {
                    return fixed;
                  }
                })
        .run(context -> assertThat(item(get(context, "/item", BIN_THEN_JSON))).isEqualTo(PEN));
  }

  @Test
  void startsBesideAnUnrelatedBeanNamedBinMapper() {
    bare.withBean("binMapper", Price.class, () -> new Price(1))
        .run(
            context ->
                assertThat(context).hasSingleBean(BinMapper.class).hasSingleBean(Price.class));
  }

  @Test
  void describesEveryPropertyToIdesAndInTheManual() throws IOException {
    List<JsonNode> properties =
        Stream.of("bin-spring-boot-starter", "bin-spring-redis", "bin-spring-kafka")
            .map(
                module ->
                    Path.of(
                        "..", module, "target/classes/META-INF/spring-configuration-metadata.json"))
            .flatMap(file -> JsonMapper.shared().readTree(file).get("properties").valueStream())
            .toList();
    String manual = Files.readString(Path.of("../docs/spring.md"));
    assertThat(properties)
        .hasSizeGreaterThanOrEqualTo(10)
        .allSatisfy(
            property -> {
              assertThat(property.get("description").asString()).isNotBlank();
              assertThat(manual)
                  .contains(
                      "| `%s` | %s |"
                          .formatted(
                              property.get("name").asString(),
                              property.has("defaultValue")
                                  ? "`" + property.get("defaultValue").asString() + "`"
                                  : "none"));
            });
  }
}
