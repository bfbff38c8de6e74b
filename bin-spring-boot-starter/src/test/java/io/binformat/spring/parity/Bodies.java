package io.binformat.spring.parity;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import tools.jackson.databind.annotation.JsonAppend;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/** The classes of {@link Cases}. Each has the annotations of both Jacksons. */
@SuppressWarnings({"serial", "UnusedVariable", "UnusedMethod"})
final class Bodies {
  private Bodies() {}

  // Basics

  record Line(String sku, int quantity) {}

  record Order(long id, String customer, List<Line> lines) {}

  record OrderHead(long id, String customer) {}

  record Count(int value) {}

  record Positive(int value) {
    Positive {
      if (value <= 0) {
        throw new IllegalArgumentException("not positive");
      }
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Cash.class, name = "cash"),
    @JsonSubTypes.Type(value = Card.class, name = "card")
  })
  interface Payment {}

  record Cash(int cents) implements Payment {}

  record Card(int cents, String brand) implements Payment {}

  // Null and absence

  record Contact(String name, String phone) {}

  static class ContactPatch {
    final List<String> calls = new ArrayList<>();

    public void setName(String name) {
      calls.add("name=" + name);
    }

    public void setPhone(String phone) {
      calls.add("phone=" + phone);
    }

    public void setEmail(String email) {
      calls.add("email=" + email);
    }
  }

  record PhoneRequired(String name, @JsonProperty(required = true) String phone) {}

  static class OptionalContact {
    public Optional<String> name;
    public Optional<String> phone;
    public Optional<String> email;
  }

  record Unset(String node, String reference) {}

  static class NullHolders<N> {
    public N node;
    public AtomicReference<String> reference;
  }

  // Construction

  static class Window {
    public int width = 640;
    public int height = 480;
  }

  static class Screen {
    private final Window window = new Window();

    @JsonMerge
    public Window getWindow() {
      return window;
    }
  }

  record Tags(List<String> tags) {}

  static class MergedTags {
    @JsonMerge public List<String> tags = new ArrayList<>(List.of("default"));
  }

  @JsonDeserialize(builder = Bag.Builder.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(builder = Bag.Builder.class)
  static class Bag {
    final Map<String, Object> entries;

    Bag(Map<String, Object> entries) {
      this.entries = entries;
    }

    static class Builder {
      private final Map<String, Object> entries = new TreeMap<>();

      @JsonAnySetter
      public void put(String name, Object value) {
        entries.put(name, value);
      }

      public Bag build() {
        return new Bag(entries);
      }
    }
  }

  record OpenLine(String sku, int quantity, @JsonAnySetter Map<String, Object> rest) {}

  static class Label {
    final String text;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Label(Map<String, Object> fields) {
      text = fields.get("quantity") + " x " + fields.get("sku");
    }
  }

  @JsonDeserialize(contentAs = Line.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(contentAs = Line.class)
  static class Lines extends ArrayList<Object> {}

  record Basket(Lines lines) {}

  // Hierarchies

  record FlatPayment(String kind, int cents, String brand) {}

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.WRAPPER_OBJECT,
      property = "type",
      visible = true)
  @JsonSubTypes(@JsonSubTypes.Type(value = Login.class, name = "login"))
  abstract static class Event {
    String seenType;

    public void setType(String type) {
      seenType = type;
    }
  }

  static class Login extends Event {
    public String user = "ada";
  }

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "type",
      visible = true,
      defaultImpl = PlainNote.class)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = PlainNote.class, name = "plain"),
    @JsonSubTypes.Type(value = UrgentNote.class, name = "urgent")
  })
  interface Note {}

  record PlainNote(String type, String text) implements Note {}

  record UrgentNote(String type, String text) implements Note {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  interface Figure {}

  record Circle(int radius) implements Figure {}

  record Parcel(
      @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
          @JsonSubTypes(@JsonSubTypes.Type(value = Line.class, name = "line"))
          Object content) {}

  // Keys and names

  enum Size {
    SMALL,
    MEDIUM,
    LARGE
  }

  record AnyKeys(Map<Object, String> names) {}

  record Stock(Map<Size, Integer> bySize) {}

  record TwoIds(long userId, @JsonProperty("user_id") String legacyId) {}

  record Shelves(
      @JsonSerialize(keyUsing = Jackson3.UpperKey.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              keyUsing = Jackson2.UpperKey.class)
          Map<String, Line> lines) {}

  // Untyped values

  record Envelope<T>(String status, T data) {}

  record Balance(Number amount) {}

  static class OpenOrder {
    public long id;
    final Map<String, Object> rest = new TreeMap<>();

    @JsonAnySetter
    public void put(String name, Object value) {
      rest.put(name, value);
    }
  }

  // Another type on the reading side

  record Reading(float ratio, BigDecimal price) {}

  record DoubleReading(double ratio, double price) {}

  record TagSet(Set<String> tags) {}

  record Account(long id, String zip) {}

  record SwappedAccount(String id, int zip) {}

  record Lease(Duration term) {}

  // Shapes

  @JsonFormat(shape = JsonFormat.Shape.NUMBER)
  enum Priority {
    LOW,
    HIGH
  }

  @JsonFormat(shape = JsonFormat.Shape.OBJECT)
  enum Operator {
    PLUS {
      @Override
      public String getSymbol() {
        return "+";
      }
    },
    MINUS {
      @Override
      public String getSymbol() {
        return "-";
      }
    };

    public abstract String getSymbol();
  }

  record Step(Operator operator) {}

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Point(int x, int y) {}

  static class Shipment {
    public String carrier = "post";

    @JsonUnwrapped(prefix = "to_")
    public Contact recipient;

    Shipment to(Contact contact) {
      recipient = contact;
      return this;
    }
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  static class Person {
    public String name;
    public Person partner;
  }

  // Serializers, deserializers and raw text

  @JsonSerialize(using = Jackson3.RangeWriter.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Jackson2.RangeWriter.class)
  @JsonDeserialize(using = Jackson3.RangeReader.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Jackson2.RangeReader.class)
  record Range(int low, int high) {}

  record Cached(@JsonRawValue String document, Object extra) {}

  record Price(
      @JsonSerialize(using = Jackson3.Cents.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Jackson2.Cents.class)
          long amount,
      @JsonSerialize(using = Jackson3.RawList.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Jackson2.RawList.class)
          String sizes) {}

  record PriceTag(BigDecimal amount, List<Integer> sizes) {}

  // Settings of the mapper, which the server and the client share

  @JsonFilter("public")
  record Member(String name, String email) {}

  @JsonAppend(attrs = @JsonAppend.Attr("region"))
  @com.fasterxml.jackson.databind.annotation.JsonAppend(
      attrs = @com.fasterxml.jackson.databind.annotation.JsonAppend.Attr("region"))
  record Report(String title) {}

  record Greeting(
      @JsonSerialize(using = Jackson3.WithRegion.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              using = Jackson2.WithRegion.class)
          String text) {}

  static class Audited {
    public String name;

    @JacksonInject("tenant")
    public String tenant;
  }

  @JsonIgnoreProperties("phone")
  record NameOnly(String name) {}

  static class Holder {
    public Object content;

    Holder of(Object value) {
      content = value;
      return this;
    }
  }
}
