package io.binformat.benchmarks.dto;

import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.core.ResolvableType;

/** The rows of the section {@code features}: the same orders, with one Jackson feature added. */
public enum Feature implements Row {
  NOTHING("nothing", Modules.NONE),
  MODIFIERS("a module with modifiers", Modules.IDLE_MODIFIERS),
  MONEY("own serializer for `Money`", Modules.MONEY_AS_TEXT),
  NODE("`JsonNode`", Modules.NONE),
  ANY("any-getter and any-setter", Modules.NONE),
  PATTERN("`@JsonFormat` pattern", Modules.NONE),
  ZONED("`ZonedDateTime`, `Duration`, `URI`", Modules.NONE),
  DATE("`java.util.Date`", Modules.NONE),
  LONG_STRING("a long as a string", Modules.NONE),
  UNWRAPPED("`@JsonUnwrapped`", Modules.NONE),
  IGNORE("`@JsonIgnoreProperties` on a property", Modules.NONE),
  AS("`@JsonDeserialize(as)`", Modules.NONE),
  TYPE_ID("a type id that comes last", Modules.NONE),
  ENVELOPE("an envelope with its own serializer", Modules.NONE);

  private final String label;
  private final Modules modules;

  Feature(String label, Modules modules) {
    this.label = label;
    this.modules = modules;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public Body body(Jackson jackson) {
    Mapper mapper = jackson.mapper(modules);
    return switch (this) {
      case NOTHING, MODIFIERS -> Orders.body(mapper, String.class, Feature::text);
      case MONEY ->
          Orders.body(
              mapper,
              Extras.Money.class,
              i -> new Extras.Money(BigDecimal.valueOf(37L * i, 2), "EUR"));
      case NODE ->
          Orders.body(
              mapper,
              mapper.treeType(),
              i -> mapper.toTree(new TreeMap<>(Map.of("source", "web", "try", i))));
      case ANY -> Orders.body(mapper, Extras.Open.class, i -> Extras.Open.of(text(i), "try", i));
      case PATTERN ->
          Orders.body(
              mapper,
              Extras.Formatted.class,
              i -> new Extras.Formatted(LocalDateTime.of(2026, 1, 1, 0, 0).plusSeconds(977L * i)));
      case ZONED -> Orders.body(mapper, Extras.Zoned.class, Feature::zoned);
      case DATE ->
          Orders.body(
              mapper,
              Extras.Dated.class,
              i -> new Extras.Dated(Date.from(Orders.START.plusMillis(977L * i))));
      case LONG_STRING ->
          Orders.body(
              mapper, Extras.LongId.class, i -> new Extras.LongId(1_800_000_000_000_000_000L + i));
      case UNWRAPPED ->
          Orders.body(
              mapper, Extras.Unwrapped.class, i -> Extras.Unwrapped.of(text(i), address(i)));
      case IGNORE ->
          Orders.body(mapper, Extras.Ignoring.class, i -> Extras.Ignoring.of(address(i)));
      case AS -> Orders.body(mapper, Extras.Tagged.class, i -> Extras.Tagged.of("t" + i));
      case TYPE_ID ->
          Orders.body(mapper, Extras.Payment.class, i -> new Extras.Card("4" + i, "card"));
      case ENVELOPE ->
          new Body(
              new Orders.Envelope(200, Orders.list(Feature::text)),
              ResolvableType.forClass(Orders.Envelope.class),
              mapper);
    };
  }

  private static String text(int index) {
    return "n" + index;
  }

  private static Extras.Address address(int index) {
    return new Extras.Address("Oslo", "0" + index);
  }

  private static Extras.Zoned zoned(int index) {
    return new Extras.Zoned(
        Orders.START.plusSeconds(index).atZone(ZoneOffset.UTC),
        Duration.ofMillis(index),
        URI.create("/orders/" + index));
  }
}
