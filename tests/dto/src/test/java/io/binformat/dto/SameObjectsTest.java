package io.binformat.dto;

import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_PLAIN;
import static io.binformat.spring.BinMediaTypes.GOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_JSON;

import io.binformat.Bin;
import io.binformat.dto.Shapes.Animal;
import io.binformat.dto.Shapes.Card;
import io.binformat.dto.Shapes.Cash;
import io.binformat.dto.Shapes.Cat;
import io.binformat.dto.Shapes.Circle;
import io.binformat.dto.Shapes.Containers;
import io.binformat.dto.Shapes.Customer;
import io.binformat.dto.Shapes.Dog;
import io.binformat.dto.Shapes.Email;
import io.binformat.dto.Shapes.Envelope;
import io.binformat.dto.Shapes.Figure;
import io.binformat.dto.Shapes.Formatted;
import io.binformat.dto.Shapes.LombokBuilt;
import io.binformat.dto.Shapes.LombokData;
import io.binformat.dto.Shapes.LombokValue;
import io.binformat.dto.Shapes.Order;
import io.binformat.dto.Shapes.Payment;
import io.binformat.dto.Shapes.Range;
import io.binformat.dto.Shapes.Square;
import java.lang.reflect.Type;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;

/** Each shape of DTO arrives over HTTP as the same object in JSON, in both forms and in gob. */
@ParameterizedClass
@EnumSource(value = Server.class, mode = EnumSource.Mode.EXCLUDE, names = "PAGES_VIA_DTO")
class SameObjectsTest {
  private static final List<Endpoint<?>> SHAPES =
      List.of(
          new Endpoint<Order>("record", Order.SAMPLE) {},
          new Endpoint<Customer>("bean", Customer.sample()) {},
          new Endpoint<Range>("immutable class", new Range(1, 2)) {},
          new Endpoint<LombokData>("lombok data", LombokData.sample()) {},
          new Endpoint<LombokValue>("lombok value", new LombokValue("Ann", 30)) {},
          new Endpoint<LombokBuilt>(
              "lombok builder", LombokBuilt.builder().name("Ann").retries(5).tag("a").build()) {},
          new Endpoint<Settings>(
              "kotlin data class", new Settings("Ann", 5, "note", List.of("a"), true)) {},
          new Endpoint<Events>(
              "kotlin sealed class",
              new Events(List.of(new Event.Started("now"), Event.Stopped.INSTANCE))) {},
          new Endpoint<Envelope<List<Order>>>(
              "nested generics", new Envelope<>("e", List.of(Order.SAMPLE))) {},
          new Endpoint<Figure>("sealed", new Circle(1.5)) {},
          new Endpoint<Square>("variant as itself", new Square(2)) {},
          new Endpoint<Animals>("json subtypes", new Animals(List.of(new Dog(), new Cat()))) {},
          new Endpoint<Payments>(
              "registered hierarchy", new Payments(List.of(new Cash(5), new Card("1234")))) {},
          new Endpoint<Containers>("collections", Containers.SAMPLE) {},
          new Endpoint<Formatted>(
              "formats",
              new Formatted(
                  LocalDateTime.parse("2026-01-02T03:04:05"),
                  Long.MAX_VALUE,
                  new Email("a@b"),
                  OffsetDateTime.parse("2026-01-02T03:04:05+02:00"))) {},
          new Endpoint<Envelope<ProblemDetail>>(
              "problem detail inside", new Envelope<>("e", problem())) {},
          Compiled.wide(1000),
          Compiled.endpoint(
              "one loader", "public String a; Dto filled() { a = \"a\"; return this; }"),
          Compiled.endpoint(
              "another loader",
              "public int a; public int b; Dto filled() { a = 1; b = 2; return this; }"));

  @Parameter Server server;

  record Events(List<Event> all) {}

  record Animals(List<Animal> all) {}

  record Payments(List<Payment> all) {}

  static List<Endpoint<?>> shapes() {
    return SHAPES;
  }

  private static ProblemDetail problem() {
    ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "taken");
    problem.setType(URI.create("urn:problem:taken"));
    problem.setInstance(URI.create("/orders/7"));
    problem.setProperty("retry", List.of("later", 3));
    return problem;
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void responsesAreTheSame(Endpoint<?> endpoint) {
    assertSameResponses(server, endpoint, endpoint.type(), BIN, BIN_PLAIN, GOB);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void requestsAreTheSame(Endpoint<?> endpoint) {
    Object viaJson = received(endpoint, APPLICATION_JSON, endpoint.get());
    for (MediaType type : List.of(BIN, BIN_PLAIN, GOB)) {
      assertSame(received(endpoint, type, endpoint.get()), viaJson, type);
    }
  }

  @Test
  void absentPropertiesGetTheirDefaults() {
    record Name(String name) {}
    Map<Endpoint<?>, Object> expected =
        Map.of(
            new Endpoint<Settings>("kotlin defaults", null) {},
            new Settings("Ann", 3, "none", List.of("new"), false),
            new Endpoint<LombokBuilt>("lombok defaults", null) {},
            LombokBuilt.builder().name("Ann").build());
    expected.forEach(
        (endpoint, value) -> {
          assertThat(
                  received(
                      endpoint,
                      APPLICATION_JSON,
                      "{\"name\":\"Ann\"}".getBytes(StandardCharsets.UTF_8)))
              .isEqualTo(value);
          assertThat(received(endpoint, BIN, Bin.marshalDescribed(new Name("Ann"))))
              .isEqualTo(value);
        });
  }

  @Test
  void aNullDoesNotBringAKotlinDefaultBack() {
    Settings value = new Settings("Ann", 0, null, List.of(), false);
    Endpoint<Settings> endpoint = new Endpoint<Settings>("kotlin null", value) {};
    for (MediaType type : List.of(APPLICATION_JSON, BIN, BIN_PLAIN)) {
      assertThat(received(endpoint, type, value)).isEqualTo(value);
    }
  }

  @Test
  void aConstructorsRefusalIsABadRequest() {
    Endpoint<Range> range = new Endpoint<Range>("refusing", null) {};
    ResponseEntity<String> answer =
        server.post(range, BIN, Bin.marshalDescribed(Map.of("from", 2, "to", 1)));
    assertThat(answer.getStatusCode()).isEqualTo(HttpStatus.BAD_REQUEST);
    assertThat(answer.getBody()).contains("from is after to");

    Endpoint<Settings> settings = new Endpoint<Settings>("kotlin refusing", null) {};
    assertThat(
            server.post(settings, BIN, Bin.marshalDescribed(Map.of("retries", 2))).getStatusCode())
        .isEqualTo(HttpStatus.BAD_REQUEST);
    assertThat(settings.takeReceived()).isNull();
  }

  @Test
  void aSubclassInAListShowsItsOwnProperties() {
    record Seen(String name, String secret) {}
    Endpoint<?> endpoint =
        new Endpoint<List<Secrets.Base>>("subclass", List.of(new Secrets.Open().holding())) {};
    assertSameResponses(server, endpoint, Seen[].class, BIN);
  }

  @Test
  void wildcardEntity() {
    Endpoint<?> endpoint =
        new Endpoint<ResponseEntity<?>>("wildcard", ResponseEntity.ok(Order.SAMPLE)) {
          @Override
          public ResponseEntity<?> get() {
            return super.get();
          }
        };
    assertSameResponses(server, endpoint, Order.class, BIN, BIN_PLAIN, GOB);
  }

  @Test
  void problemDetailKeepsItsOwnProperties() {
    Endpoint<ProblemDetail> endpoint = new Endpoint<ProblemDetail>("problem", problem()) {};
    assertSameResponses(server, endpoint, ProblemDetail.class, BIN, BIN_PLAIN, GOB);
    assertThat(
            server.<ProblemDetail>get(endpoint, ProblemDetail.class, BIN).getBody().getProperties())
        .containsEntry("retry", List.of("later", 3));
  }

  static void assertSameResponses(
      Server server, Endpoint<?> endpoint, Type as, MediaType... types) {
    Object viaJson = server.get(endpoint, as, APPLICATION_JSON).getBody();
    for (MediaType type : types) {
      ResponseEntity<byte[]> raw = server.get(endpoint, byte[].class, type);
      assertThat(raw.getStatusCode())
          .as(() -> type + ": " + new String(raw.getBody(), StandardCharsets.ISO_8859_1))
          .isIn(HttpStatus.OK, HttpStatus.CONFLICT);
      ResponseEntity<Object> response = server.get(endpoint, as, type);
      assertThat(response.getHeaders().getContentType()).isEqualTo(type);
      assertSame(response.getBody(), viaJson, type);
    }
  }

  private Object received(Endpoint<?> endpoint, MediaType type, Object body) {
    ResponseEntity<String> response = server.post(endpoint, type, body);
    assertThat(response.getStatusCode())
        .as("%s: %s", type, response.getBody())
        .isEqualTo(HttpStatus.OK);
    return endpoint.takeReceived();
  }

  private static void assertSame(Object actual, Object viaJson, MediaType type) {
    assertThat(viaJson).isNotNull();
    assertThat(actual)
        .as("%s", type)
        .hasSameClassAs(viaJson)
        .usingRecursiveComparison()
        .isEqualTo(viaJson);
  }
}
