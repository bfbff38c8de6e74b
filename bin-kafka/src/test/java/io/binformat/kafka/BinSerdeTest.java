package io.binformat.kafka;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.TypeRef;
import java.io.File;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

class BinSerdeTest {
  enum Status {
    PAID
  }

  record Order(long id, BigDecimal total, float weight, Instant at, UUID key, Status status) {}

  record User(@JsonProperty("login") String name, @JsonIgnore String password) {}

  record Envelope(@JsonRawValue Object body) {}

  sealed interface Event {}

  record Opened(int id) implements Event {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
  interface Pet {}

  record Dog(String name) implements Pet {}

  record Basket<T>(T content) {}

  private static final Order ORDER =
      new Order(7, new BigDecimal("12.10"), 0.1f, Instant.EPOCH, new UUID(0, 1), Status.PAID);

  static Stream<Object> jacksons() {
    return Stream.of(new JsonMapper(), new com.fasterxml.jackson.databind.ObjectMapper());
  }

  private static <T> byte[] write(Serde<T> serde, T value) {
    return serde.serializer().serialize("topic", value);
  }

  private static <T> T read(Serde<T> serde, byte[] bytes) {
    return serde.deserializer().deserialize("topic", bytes);
  }

  @Test
  void readsCompactAndJsonByFields() {
    Serde<Order> serde = new BinSerde<>(Order.class);
    String json =
        """
        {"id": 7, "total": 12.10, "weight": 0.1, "at": "1970-01-01T00:00:00Z", "status": "PAID",
         "key": "00000000-0000-0000-0000-000000000001", "unknown": [1]}
        """;

    assertThat(write(serde, ORDER)).startsWith(0x61);
    assertThat(read(serde, write(serde, ORDER))).isEqualTo(ORDER);
    assertThat(read(serde, json.getBytes(UTF_8))).isEqualTo(ORDER);
  }

  @Test
  void readsByFieldsWhatJsonHasNoTypeFor() {
    Serde<Map<Integer, float[]>> floats = new BinSerde<>(new TypeRef<Map<Integer, float[]>>() {});
    Serde<List<byte[]>> blobs = new BinSerde<>(new TypeRef<List<byte[]>>() {});

    assertThat(read(floats, "{\"7\": [0.1, 2, \"NaN\"]}".getBytes(UTF_8)).get(7))
        .containsExactly(0.1f, 2, Float.NaN);
    assertThat(read(blobs, "[\"AQI=\"]".getBytes(UTF_8))).containsExactly(new byte[] {1, 2});
    for (String bad : List.of("{\"7\": [1e99]}", "{\"7\": [1e-99]}", "{\"7\": [null]}")) {
      assertThatThrownBy(() -> read(floats, bad.getBytes(UTF_8)), "%s", bad)
          .hasCauseInstanceOf(BinException.Mismatch.class);
    }
  }

  @ParameterizedTest
  @MethodSource("jacksons")
  void refusesARecordThatOnlyBeginsAsJson(Object jackson) {
    Serde<String> serde = new BinSerde<>(String.class).following(jackson);

    assertThat(read(serde, "\"42 Main Street\"\n".getBytes(UTF_8))).isEqualTo("42 Main Street");
    for (String text : List.of("42 Main Street", "null and void", "\"one\" \"two\"")) {
      assertThatThrownBy(() -> read(serde, text.getBytes(UTF_8)), "%s", text)
          .isInstanceOf(SerializationException.class);
    }
  }

  @Test
  void writesAsTheDeclaredType() {
    Serde<Event> events = new BinSerde<>(Event.class);
    Serde<List<Long>> ids = new BinSerde<>(new TypeRef<List<Long>>() {});

    assertThat(read(events, write(events, new Opened(1)))).isEqualTo(new Opened(1));
    assertThat(read(ids, write(ids, List.of(1L)))).containsExactly(1L);
  }

  @Test
  void keepsTombstonesAndBytesAsTheyAre() {
    Serde<byte[]> serde = new BinSerde<>(byte[].class);

    assertThat(write(serde, null)).isNull();
    assertThat(read(serde, null)).isNull();
    assertThat(write(serde, new byte[] {0x61, 1})).containsExactly(0x61, 1);
    assertThat(read(serde, new byte[] {0x61, 1})).containsExactly(0x61, 1);
  }

  @ParameterizedTest
  @MethodSource("jacksons")
  void followsAJacksonMapper(Object jsonMapper) {
    Serde<User> serde = new BinSerde<>(User.class).following(jsonMapper);

    byte[] bytes = write(serde, new User("ada", "secret"));
    assertThat(bytes)
        .asString(ISO_8859_1)
        .startsWith("a")
        .contains("login")
        .doesNotContain("secret");
    assertThat(read(serde, bytes)).isEqualTo(new User("ada", null));
    assertThat(read(serde, "{\"login\":\"ada\"}".getBytes(UTF_8))).isEqualTo(new User("ada", null));
  }

  @ParameterizedTest
  @MethodSource("jacksons")
  void carriesTypeIdsAndRawFragments(Object jsonMapper) {
    Serde<List<Pet>> pets = new BinSerde<>(new TypeRef<List<Pet>>() {}).following(jsonMapper);
    Serde<Envelope> envelopes = new BinSerde<>(Envelope.class).following(jsonMapper);

    assertThat(read(pets, write(pets, List.of(new Dog("Rex"))))).containsExactly(new Dog("Rex"));
    assertThat(read(envelopes, write(envelopes, new Envelope("[1]"))).body()).isEqualTo(List.of(1));
  }

  @Test
  void writesTheTypeIdsThatItsTypeArgumentsMakeItRead() {
    Dog rex = new Dog("Rex");
    @SuppressWarnings("unchecked") // An array of a generic type cannot be made otherwise.
    List<Pet>[] packs = (List<Pet>[]) new List<?>[] {List.of(rex)};

    assertReadsItsOwn(new TypeRef<Optional<Pet>>() {}, Optional.of(rex));
    assertReadsItsOwn(new TypeRef<Basket<Pet>>() {}, new Basket<>(rex));
    assertReadsItsOwn(new TypeRef<List<Pet>[]>() {}, packs);
  }

  private static <T> void assertReadsItsOwn(TypeRef<T> type, T value) {
    Serde<T> serde = new BinSerde<>(type).following(new JsonMapper());

    assertThat(read(serde, write(serde, value))).isEqualTo(value);
  }

  @Test
  void refusesToGoByTheFieldsOfAClassThatIsMadeForJackson() {
    Serde<List<User>> serde = new BinSerde<>(new TypeRef<List<User>>() {});

    assertThatThrownBy(() -> write(serde, List.of(new User("ada", "secret"))))
        .isInstanceOf(SerializationException.class)
        .hasMessageContainingAll("User has @Json", "bin.json.mapper");
  }

  @Test
  void takesFromPropertiesWhatCodeLeftOpen() {
    Map<String, String> properties =
        Map.of(
            "bin.key.type", "java.lang.Long",
            "bin.value.type", User.class.getName(),
            "bin.json.mapper", JsonMapper.class.getName());
    Serde<Object> keys = new BinSerde<>();
    Serde<Object> values = new BinSerde<>();
    Serde<Short> inCode = new BinSerde<>(Short.class);
    keys.configure(properties, true);
    values.configure(properties, false);
    inCode.configure(properties, false);

    assertThat(read(keys, write(keys, 1L))).isEqualTo(1L);
    assertThat(read(values, write(values, new User("a", "b")))).isEqualTo(new User("a", null));
    assertThat(read(inCode, write(keys, 1L))).isEqualTo((short) 1);
  }

  @Test
  void namesThePropertyThatIsMissingOrWrong() {
    Map.of(
            Map.<String, Object>of(), "bin.value.type",
            Map.<String, Object>of("bin.value.type", "no.Such"), "no.Such",
            Map.<String, Object>of("bin.mapper", "text"), "Expected a BinMapper",
            Map.<String, Object>of("bin.json.mapper", "java.lang.Object"),
                "Expected an ObjectMapper")
        .forEach(
            (properties, message) ->
                assertThatThrownBy(() -> new BinDeserializer<>().configure(properties, false))
                    .isInstanceOf(ConfigException.class)
                    .hasMessageContaining(message));
  }

  @ParameterizedTest
  @MethodSource("jacksons")
  void refusesBadRecordsAndKeepsItsLimits(Object jsonMapper) {
    BinMapper small = BinMapper.builder().limits(Limits.defaults().withMaxMessageBytes(8)).build();
    BinSerde<String> byFields = new BinSerde<>(String.class).with(small);

    for (Serde<String> serde : List.of(byFields, byFields.following(jsonMapper))) {
      for (String bad : List.of("", "a", "aC", "{", "<xml/>", "aHtoo long")) {
        assertThatThrownBy(() -> read(serde, bad.getBytes(UTF_8)), "%s", bad)
            .isInstanceOf(SerializationException.class)
            .hasMessageStartingWith("Cannot read a record of topic as java.lang.String");
      }
      assertThat(read(serde, "aEshort".getBytes(UTF_8))).isEqualTo("short");
    }
  }

  /** Runs in a class loader that has no Jackson. */
  public static final class WithoutJackson implements Supplier<String> {
    record Point(int x) {}

    @Override
    public String get() {
      Serde<Point> serde = new BinSerde<>(Point.class);
      Point point = serde.deserializer().deserialize("topic", "{\"x\":1}".getBytes(UTF_8));
      return serde
          .deserializer()
          .deserialize("topic", serde.serializer().serialize("topic", point))
          .toString();
    }
  }

  @Test
  void needsNoJackson() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty() && !Path.of(entry).getFileName().toString().startsWith("jackson-")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Object program =
          loader.loadClass(WithoutJackson.class.getName()).getConstructor().newInstance();

      assertThatThrownBy(() -> loader.loadClass(JsonMapper.class.getName()))
          .isInstanceOf(ClassNotFoundException.class);
      assertThat(((Supplier<?>) program).get()).isEqualTo("Point[x=1]");
    }
  }
}
