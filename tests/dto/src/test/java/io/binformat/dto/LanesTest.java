package io.binformat.dto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.datatype.hibernate7.Hibernate7Module;
import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.Framing;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.JsonSource;
import io.binformat.jackson.internal.lane.JsonText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.collection.spi.PersistentBag;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import tools.jackson.databind.json.JsonMapper;

/** The common cases that need a library stay on generated codecs, with the mappers of Boot. */
class LanesTest {
  private static final List<Application> DIRECT = new ArrayList<>();
  private static final List<Application> VIA_DTO = new ArrayList<>();
  private static com.fasterxml.jackson.databind.ObjectMapper jackson2;

  interface Printer {
    String print(Object value) throws IOException;
  }

  interface Parser {
    Object parse(String text, Class<?> type) throws IOException;
  }

  record Application(Format format, Printer printer, Parser parser) {
    static Application of(JsonMapper mapper) {
      return new Application(formatOf(mapper), mapper::writeValueAsString, mapper::readValue);
    }

    static Application of(com.fasterxml.jackson.databind.ObjectMapper mapper) {
      return new Application(formatOf(mapper), mapper::writeValueAsString, mapper::readValue);
    }

    private static Format formatOf(Object mapper) {
      return JsonSource.of(mapper, null).compact(BinMapper.builder().build());
    }

    static BodyType type(Class<?> raw) {
      return BodyType.of(JavaType.of(raw));
    }

    byte[] assertWrites(Object value, Lane expected) throws IOException {
      Exchange exchange = format.open(Framing.MESSAGE);
      byte[] bytes = format.write(value, null, exchange, Arrays::copyOf);
      assertThat(JsonText.fromCompact(bytes, 0, bytes.length, null, Limits.defaults()))
          .asString(UTF_8)
          .isEqualTo(printer.print(value));
      assertThat(exchange.lane())
          .as(format.forecast(type(value.getClass()), Direction.WRITE).reason())
          .isEqualTo(expected);
      return bytes;
    }

    void assertReads(Object sent, Class<?> type, Lane expected) throws IOException {
      Exchange exchange = format.open(Framing.MESSAGE);
      byte[] bytes = assertWrites(sent, Lane.GENERATED);
      assertThat(format.read(bytes, bytes.length, type(type), exchange))
          .isEqualTo(parser.parse(printer.print(sent), type));
      assertThat(exchange.lane())
          .as(format.forecast(type(type), Direction.READ).reason())
          .isEqualTo(expected);
    }
  }

  @EnableAutoConfiguration
  static class Empty {}

  @BeforeAll
  static void takeBootsMappers() {
    for (String mode : List.of("via-dto", "direct")) {
      try (ConfigurableApplicationContext context =
          new SpringApplicationBuilder(Empty.class)
              .web(WebApplicationType.SERVLET)
              .properties("spring.data.web.pageable.serialization-mode=" + mode)
              .run()) {
        jackson2 = context.getBean(com.fasterxml.jackson.databind.ObjectMapper.class);
        List<Application> both = mode.equals("direct") ? DIRECT : VIA_DTO;
        both.add(Application.of(jackson2));
        both.add(Application.of(context.getBean(JsonMapper.class)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void takesLombok(int jackson) throws IOException {
    Application app = DIRECT.get(jackson);
    app.assertReads(Shapes.LombokData.sample(), Shapes.LombokData.class, Lane.GENERATED);
    app.assertReads(new Shapes.LombokValue("Ann", 30), Shapes.LombokValue.class, Lane.GENERATED);
    app.assertReads(
        Map.of("name", "Ann", "tags", List.of("a")), Shapes.LombokBuilt.class, Lane.GENERATED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void takesKotlinDataClassesWithTheirDefaults(int jackson) throws IOException {
    Application app = DIRECT.get(jackson);
    app.assertReads(new Settings("a", 1, "b", List.of("c"), true), Settings.class, Lane.GENERATED);
    app.assertReads(Map.of("name", "a", "tags", List.of()), Settings.class, Lane.GENERATED);
    app.assertReads(new Settings("a", 1, null, List.of(), true), Settings.class, Lane.GENERATED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void leavesKotlinValueClassesToJackson(int jackson) throws IOException {
    Application app = DIRECT.get(jackson);
    byte[] bytes = app.assertWrites(Unsigned.large(), Lane.JACKSON);
    assertThat(app.format.read(bytes, Application.type(Unsigned.class)))
        .isEqualTo(Unsigned.large());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void takesAPage(int jackson) throws IOException {
    List<Shapes.Order> orders = List.of(Shapes.Order.SAMPLE);
    for (List<Application> mode : List.of(DIRECT, VIA_DTO)) {
      Application app = mode.get(jackson);
      app.assertWrites(
          new PageImpl<>(orders, PageRequest.of(1, 1, Sort.by("id")), 5), Lane.GENERATED);
      app.assertWrites(new PageImpl<>(orders), Lane.GENERATED);
    }
  }

  record Pet(String name) {}

  record Owner(List<Pet> pets, Map<String, Set<Long>> visits) {}

  @Test
  void generatesWhatTheHibernateModulesListsHold() throws IOException {
    Application app = Application.of(jackson2.copy().registerModule(new Hibernate7Module()));
    app.assertReads(
        new Owner(List.of(new Pet("a cat with a long name")), Map.of("cat", Set.of(1L))),
        Owner.class,
        Lane.GENERATED);
    app.assertWrites(new Owner(new PersistentBag<>(), Map.of()), Lane.GENERATED);
  }
}
