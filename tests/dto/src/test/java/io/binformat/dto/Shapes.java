package io.binformat.dto;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import lombok.Builder;
import lombok.Data;
import lombok.Singular;
import lombok.Value;
import lombok.extern.jackson.Jacksonized;

/** The DTOs that people have. */
@SuppressWarnings("ArrayRecordComponent")
final class Shapes {
  private Shapes() {}

  enum Status {
    OPEN,
    @JsonProperty("done")
    CLOSED
  }

  record Order(long id, String customer, BigDecimal total, Instant placed, Status status) {
    static final Order SAMPLE =
        new Order(
            7,
            "Ann",
            new BigDecimal("12.50"),
            Instant.parse("2026-01-02T03:04:05.678Z"),
            Status.CLOSED);
  }

  static class Entity<K> {
    private K key;

    public K getKey() {
      return key;
    }

    public void setKey(K key) {
      this.key = key;
    }
  }

  /** Has an inherited type variable, a renamed property and a computed one. */
  static class Customer extends Entity<UUID> {
    @JsonProperty("full_name")
    private String name = "default";

    private LocalDate born;

    static Customer sample() {
      Customer customer = new Customer();
      customer.setKey(new UUID(1, 2));
      customer.name = "Ann";
      customer.born = LocalDate.of(1990, 1, 2);
      return customer;
    }

    public LocalDate getBorn() {
      return born;
    }

    public int getInitial() {
      return name.charAt(0);
    }
  }

  static final class Range {
    private final int from;
    private final int to;

    public Range(int from, int to) {
      if (from > to) {
        throw new IllegalArgumentException("from is after to");
      }
      this.from = from;
      this.to = to;
    }

    public int getFrom() {
      return from;
    }

    public int getTo() {
      return to;
    }
  }

  @Data
  static class LombokData {
    private String name;
    private boolean isActive;
    private List<Order> orders = new ArrayList<>();

    static LombokData sample() {
      LombokData data = new LombokData();
      data.setName("Ann");
      data.setActive(true);
      data.getOrders().add(Order.SAMPLE);
      return data;
    }
  }

  @Value
  static class LombokValue {
    String name;
    int age;
  }

  @Value
  @Builder
  @Jacksonized
  static class LombokBuilt {
    String name;
    @Builder.Default int retries = 3;
    @Singular List<String> tags;
  }

  record Envelope<T>(String id, T body) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({@JsonSubTypes.Type(Circle.class), @JsonSubTypes.Type(Square.class)})
  sealed interface Figure {}

  @JsonTypeName("circle")
  record Circle(double radius) implements Figure {}

  @JsonTypeName("square")
  record Square(int side) implements Figure {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Dog.class, name = "dog"),
    @JsonSubTypes.Type(value = Cat.class, name = "cat")
  })
  abstract static class Animal {
    public String name = "Rex";
  }

  static class Dog extends Animal {
    public int tricks = 2;
  }

  static class Cat extends Animal {
    public boolean indoors = true;
  }

  /** JSON goes by class name, which bin never does, so it is registered. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  interface Payment {}

  record Cash(int cents) implements Payment {}

  record Card(String last4) implements Payment {}

  record Containers(
      List<String> list,
      Set<Integer> set,
      Map<String, Order> map,
      SortedSet<String> sortedSet,
      NavigableMap<Integer, String> sortedMap,
      Deque<Long> deque,
      EnumMap<Status, Integer> enumMap,
      EnumSet<Status> enumSet,
      int[] array,
      Optional<Order> optional) {
    static final Containers SAMPLE =
        new Containers(
            List.of("b", "a"),
            Set.of(1, 2),
            Collections.singletonMap("a", Order.SAMPLE),
            Collections.unmodifiableSortedSet(new TreeSet<>(List.of("b", "a"))),
            new TreeMap<>(Map.of(2, "b", 1, "a")),
            new ArrayDeque<>(List.of(1L)),
            new EnumMap<>(Map.of(Status.CLOSED, 1)),
            EnumSet.of(Status.CLOSED),
            new int[] {1, -1},
            Optional.of(Order.SAMPLE));
  }

  record Formatted(
      @JsonFormat(pattern = "yyyy-MM-dd HH:mm") LocalDateTime at,
      @JsonFormat(shape = JsonFormat.Shape.STRING) long id,
      Email email,
      OffsetDateTime sent) {}

  record Email(@JsonValue String address) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Email {}
  }
}
