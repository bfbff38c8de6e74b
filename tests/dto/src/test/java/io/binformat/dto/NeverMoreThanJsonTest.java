package io.binformat.dto;

import static io.binformat.dto.Secrets.NAME;
import static io.binformat.dto.Secrets.SECRET;
import static io.binformat.spring.BinMediaTypes.BIN;
import static io.binformat.spring.BinMediaTypes.BIN_PLAIN;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM;
import static io.binformat.spring.BinMediaTypes.GOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.binformat.Bin;
import io.binformat.dto.Secrets.Base;
import io.binformat.gob.GobMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestBody;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** However a property is hidden, no response holds it and no request sets it. */
@ParameterizedClass
@EnumSource(value = Server.class, mode = EnumSource.Mode.EXCLUDE, names = "PAGES_VIA_DTO")
class NeverMoreThanJsonTest {
  private static final List<MediaType> TYPES = List.of(APPLICATION_JSON, BIN, BIN_PLAIN, GOB);

  /** A caller's own mappers, which send every field. */
  private static final Map<MediaType, Function<Object, byte[]>> UNRULED =
      Map.of(
          BIN,
          Bin::marshalDescribed,
          BIN_PLAIN,
          Bin::marshal,
          GOB,
          GobMapper.builder().build()::write);

  @Parameter Server server;

  private static final List<Endpoint<? extends Base>> WAYS =
      List.of(
          new Endpoint<Secrets.NoGetter>("no getter", value(Secrets.NoGetter.class)) {},
          new Endpoint<Secrets.Computed>("computed getter", value(Secrets.Computed.class)) {},
          new Endpoint<Secrets.Ignored>("ignored", value(Secrets.Ignored.class)) {},
          new Endpoint<Secrets.IgnoredByName>(
              "ignored by name", value(Secrets.IgnoredByName.class)) {},
          new Endpoint<Secrets.NotIncluded>("not included", value(Secrets.NotIncluded.class)) {},
          new Endpoint<Secrets.IgnoredType>("ignored type", value(Secrets.IgnoredType.class)) {},
          new Endpoint<Secrets.Transient>("transient", value(Secrets.Transient.class)) {},
          new Endpoint<Secrets.Invisible>("invisible", value(Secrets.Invisible.class)) {},
          new Endpoint<Secrets.MixedIn>("mix-in", value(Secrets.MixedIn.class)) {},
          new Endpoint<Secrets.BackReference>(
              "back reference", value(Secrets.BackReference.class)) {},
          new Endpoint<Secrets.IgnoredByHolder>(
              "ignored by its holder", value(Secrets.IgnoredByHolder.class)) {},
          new Endpoint<Secrets.Masked>("custom serializer", value(Secrets.Masked.class)) {},
          new Endpoint<Secrets.Filtered>("inclusion filter", value(Secrets.Filtered.class)) {});

  private static <T> T value(Class<T> type) {
    return Secrets.VALUES.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  static List<Endpoint<? extends Base>> ways() {
    return WAYS;
  }

  @ParameterizedTest
  @MethodSource("ways")
  void theSecretIsNotInTheResponse(Endpoint<?> way) {
    TYPES.forEach(type -> assertShowsOnlyTheName(way, type));
  }

  record Holder(Object any) {}

  @ParameterizedTest
  @MethodSource("ways")
  void norInAnObjectPosition(Endpoint<? extends Base> way) {
    Endpoint<?> endpoint =
        new Endpoint<Holder>(
            way + " in an object", new Holder(Map.of("list", List.of(way.get())))) {};
    TYPES.forEach(type -> assertShowsOnlyTheName(endpoint, type));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void norBehindItsSuperclass(Endpoint<? extends Base> way) {
    Endpoint<?> endpoint = new Endpoint<List<Base>>(way + " as its base", List.of(way.get())) {};
    assertShowsOnlyTheName(endpoint, BIN);
    // These have no room for a subclass's own properties, and refuse one that shows any.
    for (MediaType type : List.of(BIN_PLAIN, GOB, BIN_STREAM)) {
      assertThat(text(server.get(endpoint, byte[].class, type))).doesNotContain(SECRET);
    }
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aRequestCannotSetIt(Endpoint<? extends Base> way) {
    assertCannotSet(
        way, way.get() instanceof Secrets.Transient ? new Secrets.Open().holding() : way.get());
  }

  static class Account {
    @JsonView(Public.class)
    public String name = NAME;

    @JsonView(Staff.class)
    public String secret;

    public String inNoView;

    static Account holding() {
      Account account = new Account();
      account.secret = SECRET;
      account.inNoView = SECRET;
      return account;
    }
  }

  interface Public {}

  interface Staff {}

  @Test
  void viewsHoldBothWays() {
    Endpoint<Account> endpoint =
        new Endpoint<Account>("view", Account.holding()) {
          @Override
          @JsonView(Public.class)
          public Account get() {
            return super.get();
          }

          @Override
          public void post(@RequestBody @JsonView(Public.class) Account body) {
            super.post(body);
          }
        };
    TYPES.forEach(type -> assertShowsOnlyTheName(endpoint, type));
    assertCannotSet(endpoint, Account.holding());

    Endpoint<Account> withoutView = new Endpoint<Account>("no view", Account.holding()) {};
    TYPES.forEach(
        type -> assertThat(text(server.get(withoutView, byte[].class, type))).contains(SECRET));
  }

  @Test
  void viewsReachRuntimeClasses() {
    Endpoint<Object> endpoint =
        new Endpoint<Object>("view of any", Map.of("account", Account.holding())) {
          @Override
          @JsonView(Public.class)
          public Object get() {
            return super.get();
          }
        };
    assertShowsOnlyTheName(endpoint, BIN);
  }

  record PickyHolder(@JsonIgnoreProperties("secret") Object any) {}

  @Test
  void aHoldersRulesReachAnObjectPosition() {
    Object any = List.of(Map.of("secret", SECRET, "open", new Secrets.Open().holding()));
    Endpoint<?> endpoint = new Endpoint<PickyHolder>("picky holder", new PickyHolder(any)) {};
    TYPES.forEach(type -> assertShowsOnlyTheName(endpoint, type));
  }

  @SuppressWarnings("serial")
  @JsonIgnoreProperties("secret")
  static class PickyMap extends HashMap<String, String> {}

  record Entries(Map<String, String> map) {}

  @Test
  void aContainersRuntimeClassIsNotGoneRound() {
    PickyMap map = new PickyMap();
    map.put("secret", SECRET);
    Endpoint<?> endpoint = new Endpoint<Entries>("picky map", new Entries(map)) {};
    for (MediaType type : UNRULED.keySet()) {
      assertThat(server.get(endpoint, byte[].class, type).getStatusCode())
          .isEqualTo(HttpStatus.NOT_ACCEPTABLE);
    }
  }

  record WriteOnly(
      String name, @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String password) {}

  record ReadOnly(String name, @JsonProperty(access = JsonProperty.Access.READ_ONLY) String role) {}

  record Token(@JsonValue String name, String secret) {}

  @Test
  void oneWayPropertiesAndSingleValues() {
    Endpoint<?> writeOnly = new Endpoint<WriteOnly>("write only", new WriteOnly(NAME, SECRET)) {};
    Endpoint<?> token =
        new Endpoint<List<Token>>("json value", List.of(new Token(NAME, SECRET))) {};
    TYPES.forEach(type -> assertShowsOnlyTheName(writeOnly, type));
    TYPES.forEach(type -> assertShowsOnlyTheName(token, type));
    assertCannotSet(new Endpoint<ReadOnly>("read only", null) {}, new ReadOnly(NAME, SECRET));
  }

  @JsonSerialize(using = Whole3.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Whole2.class)
  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  record Custom(String secret) {}

  static class Whole3 extends ValueSerializer<Custom> {
    @Override
    public void serialize(Custom value, JsonGenerator out, SerializationContext context) {
      out.writePOJO(Map.of("name", NAME));
    }
  }

  static class Whole2 extends com.fasterxml.jackson.databind.JsonSerializer<Custom> {
    @Override
    public void serialize(
        Custom value,
        com.fasterxml.jackson.core.JsonGenerator out,
        com.fasterxml.jackson.databind.SerializerProvider context)
        throws IOException {
      out.writePOJO(Map.of("name", NAME));
    }
  }

  @Test
  void aDeclinedTypeGoesAsJsonOrNotAtAll() {
    Endpoint<Custom> declared = new Endpoint<Custom>("declined", new Custom(SECRET)) {};
    Endpoint<Holder> atRuntime =
        new Endpoint<Holder>("declined at run time", new Holder(new Custom(SECRET))) {};
    for (MediaType type : UNRULED.keySet()) {
      for (Endpoint<?> endpoint : List.of(declared, atRuntime)) {
        ResponseEntity<byte[]> refused = server.get(endpoint, byte[].class, type);
        assertThat(refused.getStatusCode()).isEqualTo(HttpStatus.NOT_ACCEPTABLE);
        assertThat(text(refused)).doesNotContain(SECRET);
        ResponseEntity<byte[]> fallback =
            server.get(endpoint, byte[].class, type, APPLICATION_JSON);
        assertThat(fallback.getHeaders().getContentType()).isEqualTo(APPLICATION_JSON);
        assertThat(text(fallback)).contains(NAME).doesNotContain(SECRET);
      }
      assertThat(
              server
                  .post(declared, type, UNRULED.get(type).apply(new Custom(SECRET)))
                  .getStatusCode())
          .isEqualTo(HttpStatus.UNSUPPORTED_MEDIA_TYPE);
    }
  }

  private void assertShowsOnlyTheName(Endpoint<?> endpoint, MediaType type) {
    ResponseEntity<byte[]> response = server.get(endpoint, byte[].class, type);
    assertThat(response.getStatusCode())
        .as("%s: %s", type, text(response))
        .isEqualTo(HttpStatus.OK);
    assertThat(response.getHeaders().getContentType()).isEqualTo(type);
    assertThat(text(response)).as("%s", type).contains(NAME).doesNotContain(SECRET);
  }

  private void assertCannotSet(Endpoint<?> endpoint, Object sent) {
    UNRULED.forEach(
        (type, mapper) -> {
          byte[] request = mapper.apply(sent);
          assertThat(text(request)).contains(SECRET);
          ResponseEntity<String> response = server.post(endpoint, type, request);
          Object received = endpoint.takeReceived();
          // The plain form cannot skip a slot that the class does not have.
          if (!type.equals(BIN_PLAIN) || response.getStatusCode() != HttpStatus.BAD_REQUEST) {
            assertThat(response.getStatusCode())
                .as("%s: %s", type, response.getBody())
                .isEqualTo(HttpStatus.OK);
            assertThat(text(Bin.marshalDescribed(received)))
                .as("%s", type)
                .contains(NAME)
                .doesNotContain(SECRET);
            assertThat(received instanceof Secrets.Transient each ? each.secret : null).isNull();
          }
        });
  }

  private static String text(ResponseEntity<byte[]> response) {
    return response.getBody() == null ? "" : text(response.getBody());
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
