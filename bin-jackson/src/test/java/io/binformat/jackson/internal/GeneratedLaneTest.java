package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import io.binformat.BinIgnore;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.Limits;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.Lane;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Pins the lane of each common case, and what Jackson still handles within a body. */
@ParameterizedClass
@EnumSource
class GeneratedLaneTest {
  private final Version version;
  private final List<Lane> taken = new ArrayList<>();

  GeneratedLaneTest(Version version) {
    this.version = version;
  }

  private static Lanes lanes(App app) {
    return Lanes.of(app.rules(), BinMapper.builder().build(), app.view());
  }

  private byte[] write(Lanes lanes, Object value, Type rootType) {
    return lanes.write(value, rootType, null, taken::add, Arrays::copyOf);
  }

  private Object read(Lanes lanes, byte[] bytes, Type type) {
    return lanes.read(bytes, 0, bytes.length, type, null, taken::add);
  }

  /** The value goes as its JSON does, on these lanes. */
  private void assertTakes(App app, Object value, Class<?> target, Lane writing, Lane reading) {
    Lanes lanes = lanes(app);
    taken.clear();
    byte[] bytes = write(lanes, value, null);
    assertThat(CompactApp.tree(CompactApp.meaning(bytes)))
        .isEqualTo(CompactApp.tree(app.json(value)));
    assertThat(Snapshot.of(read(lanes, bytes, target)))
        .isEqualTo(Snapshot.of(app.fromJson(app.json(value), target)));
    assertThat(taken)
        .as(
            "%s, %s",
            lanes.choice(value.getClass(), Direction.WRITE), lanes.choice(target, Direction.READ))
        .containsExactly(writing, reading);
  }

  private void assertGenerated(App app, Object value) {
    assertTakes(app, value, value.getClass(), Lane.GENERATED, Lane.GENERATED);
  }

  enum Status {
    OPEN,
    @JsonProperty("paid")
    PAID
  }

  record Line(String sku, int quantity, double weight, BigDecimal price) {}

  record Order(
      long id, Status status, List<Line> lines, Map<String, Set<UUID>> links, Order next) {}

  private static final Line LINE = new Line("pen", 2, 0.5, new BigDecimal("19.90"));
  private static final Order ORDER =
      new Order(7, Status.PAID, List.of(LINE), Map.of("a", Set.of(new UUID(1, 2))), null);

  public static class Bean {
    private String firstName = "Ada";
    public List<String> tags = new ArrayList<>();

    public String getFirstName() {
      return firstName;
    }

    public void setFirstName(String name) {
      firstName = name;
    }
  }

  @Test
  void takesRecordsAndBeans() {
    assertGenerated(version.app(), ORDER);
    assertGenerated(version.app(), new Bean());
  }

  @Test
  void takesTimesAndOptionals() {
    record Times(
        Instant at,
        LocalDate day,
        LocalDateTime local,
        OffsetDateTime offset,
        ZonedDateTime zoned,
        Duration span,
        Optional<String> some,
        Optional<Line> none) {}
    ZonedDateTime now = ZonedDateTime.parse("2026-01-02T03:04:05.120+01:00[Europe/Berlin]");
    Times times =
        new Times(
            now.toInstant(),
            now.toLocalDate(),
            now.toLocalDateTime(),
            now.toOffsetDateTime(),
            now,
            Duration.ofMillis(1500),
            Optional.of("a"),
            Optional.empty());
    assertGenerated(version.app(), times);
    // A time as a number is Jackson's, and here these are most of the body.
    assertTakes(
        version.with("WRITE_DATES_AS_TIMESTAMPS", true),
        times,
        Times.class,
        Lane.JACKSON,
        Lane.JACKSON);
  }

  interface Open {}

  interface Closed {}

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  record User(
      @JsonView(Open.class) @JsonProperty("user_name") String name,
      @JsonView(Closed.class) String email,
      @JsonIgnore String password,
      @JsonView(Open.class) List<String> roles,
      Optional<String> phone) {}

  @Test
  void takesNamesInclusionHidingAndViews() {
    User user = new User("Ada", "ada@example.com", App.SECRET, List.of(), Optional.empty());
    assertGenerated(version.app(), user);
    assertTakes(
        version.app().under(Open.class), user, Object.class, Lane.GENERATED, Lane.GENERATED);
    assertGenerated(version.including(JsonInclude.Include.NON_NULL), ORDER);
    assertGenerated(version.including(JsonInclude.Include.NON_EMPTY), ORDER);
    assertGenerated(
        version.app(
            two ->
                two.propertyNamingStrategy(
                    com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE),
            three ->
                three.propertyNamingStrategy(
                    tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)),
        new Bean());
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Cash.class, name = "cash"),
    @JsonSubTypes.Type(Split.class)
  })
  interface Payment {}

  record Cash(int cents) implements Payment {}

  record Split(List<Payment> parts) implements Payment {}

  @Test
  void takesHierarchiesByName() {
    Payment payment = new Split(List.of(new Cash(1), new Split(List.of())));
    assertTakes(version.app(), payment, Payment.class, Lane.GENERATED, Lane.GENERATED);
  }

  @Test
  void givesAListItsTypeIdsOnlyUnderItsRootType() {
    Lanes lanes = lanes(version.app());
    List<Payment> payments = List.of(new Cash(1));
    Type rootType = Split.class.getRecordComponents()[0].getGenericType();
    assertThat(CompactApp.meaning(write(lanes, payments, rootType)))
        .isEqualTo("[{\"kind\":\"cash\",\"cents\":1}]");
    assertThat(CompactApp.meaning(write(lanes, payments, null))).isEqualTo("[{\"cents\":1}]");
    assertThat(taken).containsOnly(Lane.GENERATED);
  }

  @Test
  void takesUntypedValuesAndAClientThatDeclaresLess() {
    record Head(Status status, long id, String missing) {}
    assertTakes(version.app(), ORDER, Head.class, Lane.GENERATED, Lane.GENERATED);
    assertTakes(version.app(), ORDER, Map.class, Lane.GENERATED, Lane.GENERATED);
    assertTakes(
        version.app(),
        Map.of("a", List.of(ORDER, 0.1f)),
        Object.class,
        Lane.GENERATED,
        Lane.GENERATED);
  }

  @Test
  void leavesOnlyAFormattedPropertyToJackson() {
    record Stamped(@JsonFormat(pattern = "dd.MM.yyyy") LocalDate day, Order order) {}
    assertGenerated(version.app(), new Stamped(LocalDate.of(2026, 1, 2), ORDER));
  }

  @Test
  void keepsToTheOptIns() {
    record Before(@BinTag(1) String name, String secret) {}
    record After(@BinTag(1) String title, @BinIgnore String secret) {}
    Lanes lanes = lanes(version.app());
    assertThat(read(lanes, write(lanes, new Before("a", App.SECRET), null), After.class))
        .isEqualTo(new After("a", null));
    assertThat(CompactApp.meaning(write(lanes, new After("a", App.SECRET), null)))
        .isEqualTo("{\"title\":\"a\"}");
    assertThat(taken).containsOnly(Lane.GENERATED);
  }

  @Test
  void carriesAPropertyThatOnlyItsTagAdds() {
    record Sharded(String name, @JsonIgnore @BinTag(9) Long shard) {}
    Lanes lanes = lanes(version.app());
    Sharded sharded = new Sharded("a", 5L);
    assertThat(read(lanes, write(lanes, sharded, null), Sharded.class)).isEqualTo(sharded);
  }

  record Unwrapping(@JsonUnwrapped Bean bean) {}

  @Test
  void generatesTheBeanThatIsUnwrapped() {
    Object body = List.of(ORDER, new Unwrapping(new Bean()));
    assertTakes(version.app(), body, Object.class, Lane.GENERATED, Lane.GENERATED);
  }

  @Test
  void leavesEachCoercionToJackson() {
    Map<String, Object> body = Map.of("sku", 7, "quantity", "2", "weight", 1, "price", 0.1);
    assertTakes(version.app(), body, Line.class, Lane.GENERATED, Lane.GENERATED);
  }

  @Test
  void keepsAStreamWholeAcrossBothLanes() {
    Lanes lanes = lanes(version.app());
    WrittenShapes written = new WrittenShapes();
    ReadShapes read = new ReadShapes();
    record Loose(String sku, String quantity, double weight, Object other) {}
    for (Object element :
        List.of(
            LINE,
            new Loose("a", "3", 1, ORDER),
            new Loose("b", "4", 1, ORDER),
            new Loose("c", "5", 1, new Unwrapping(new Bean())),
            LINE,
            LINE)) {
      byte[] bytes = lanes.write(element, null, written, lane -> {}, Arrays::copyOf);
      assertThat(lanes.read(bytes, 0, bytes.length, Line.class, read, lane -> {}))
          .isEqualTo(version.app().fromJson(version.app().json(element), Line.class));
    }
  }

  @Test
  void saysWhyATypeTakesItsLane() {
    Logger logger = Logger.getLogger("io.binformat.jackson");
    List<String> lines = new ArrayList<>();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord line) {
            lines.add(line.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    logger.addHandler(handler);
    logger.setLevel(Level.FINE);
    try {
      write(lanes(version.app()), new Unwrapping(new Bean()), null);
      write(lanes(version.with("ORDER_MAP_ENTRIES_BY_KEYS", true)), ORDER, null);
      write(lanes(version.app()), LINE, null);
    } finally {
      logger.setLevel(null);
      logger.removeHandler(handler);
    }
    assertThat(lines)
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("mixed: Jackson handles Unwrapping.bean (@JsonUnwrapped)"),
            line -> assertThat(line).contains("mixed: Jackson handles Order.links (MapSerializer)"),
            line -> assertThat(line).contains("Line, generated: all that it declares"));
  }

  @Test
  void staysGeneratedUnderAModifier() {
    App app =
        version.app(
            two ->
                two.addModule(
                    new com.fasterxml.jackson.databind.module.SimpleModule()
                        .setSerializerModifier(
                            new com.fasterxml.jackson.databind.ser.BeanSerializerModifier() {})),
            three ->
                three.addModule(
                    new tools.jackson.databind.module.SimpleModule()
                        .setSerializerModifier(
                            new tools.jackson.databind.ser.ValueSerializerModifier() {})));
    assertGenerated(app, LINE);
  }

  @Test
  void keepsTheMappersConstraints() {
    App app = version.app();
    byte[] longName = write(lanes(app), Map.of("n".repeat(60_000), 1), null);
    assertThatThrownBy(() -> read(lanes(app), longName, Object.class))
        .hasMessageContaining("Name length");
    BinMapper lax =
        BinMapper.builder().limits(Limits.defaults().withMaxNumberDigits(5_000)).build();
    byte[] longNumber = write(lanes(app), BigInteger.TEN.pow(2_000), null);
    assertThatThrownBy(() -> read(Lanes.of(app.rules(), lax, null), longNumber, BigInteger.class))
        .hasMessageContaining("Number value length");
  }
}
