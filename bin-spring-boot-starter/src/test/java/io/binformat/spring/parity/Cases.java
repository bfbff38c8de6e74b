package io.binformat.spring.parity;

import io.binformat.spring.parity.Bodies.Account;
import io.binformat.spring.parity.Bodies.AnyKeys;
import io.binformat.spring.parity.Bodies.Audited;
import io.binformat.spring.parity.Bodies.Bag;
import io.binformat.spring.parity.Bodies.Balance;
import io.binformat.spring.parity.Bodies.Basket;
import io.binformat.spring.parity.Bodies.Cached;
import io.binformat.spring.parity.Bodies.Card;
import io.binformat.spring.parity.Bodies.Cash;
import io.binformat.spring.parity.Bodies.Circle;
import io.binformat.spring.parity.Bodies.Contact;
import io.binformat.spring.parity.Bodies.ContactPatch;
import io.binformat.spring.parity.Bodies.Count;
import io.binformat.spring.parity.Bodies.DoubleReading;
import io.binformat.spring.parity.Bodies.Envelope;
import io.binformat.spring.parity.Bodies.Event;
import io.binformat.spring.parity.Bodies.Figure;
import io.binformat.spring.parity.Bodies.FlatPayment;
import io.binformat.spring.parity.Bodies.Greeting;
import io.binformat.spring.parity.Bodies.Holder;
import io.binformat.spring.parity.Bodies.Label;
import io.binformat.spring.parity.Bodies.Lease;
import io.binformat.spring.parity.Bodies.Line;
import io.binformat.spring.parity.Bodies.Login;
import io.binformat.spring.parity.Bodies.Member;
import io.binformat.spring.parity.Bodies.MergedTags;
import io.binformat.spring.parity.Bodies.NameOnly;
import io.binformat.spring.parity.Bodies.Note;
import io.binformat.spring.parity.Bodies.NullHolders;
import io.binformat.spring.parity.Bodies.OpenLine;
import io.binformat.spring.parity.Bodies.OpenOrder;
import io.binformat.spring.parity.Bodies.Operator;
import io.binformat.spring.parity.Bodies.OptionalContact;
import io.binformat.spring.parity.Bodies.Order;
import io.binformat.spring.parity.Bodies.OrderHead;
import io.binformat.spring.parity.Bodies.Parcel;
import io.binformat.spring.parity.Bodies.Payment;
import io.binformat.spring.parity.Bodies.Person;
import io.binformat.spring.parity.Bodies.PhoneRequired;
import io.binformat.spring.parity.Bodies.Point;
import io.binformat.spring.parity.Bodies.Positive;
import io.binformat.spring.parity.Bodies.Price;
import io.binformat.spring.parity.Bodies.PriceTag;
import io.binformat.spring.parity.Bodies.Priority;
import io.binformat.spring.parity.Bodies.Range;
import io.binformat.spring.parity.Bodies.Reading;
import io.binformat.spring.parity.Bodies.Report;
import io.binformat.spring.parity.Bodies.Screen;
import io.binformat.spring.parity.Bodies.Shelves;
import io.binformat.spring.parity.Bodies.Shipment;
import io.binformat.spring.parity.Bodies.Size;
import io.binformat.spring.parity.Bodies.Step;
import io.binformat.spring.parity.Bodies.Stock;
import io.binformat.spring.parity.Bodies.SwappedAccount;
import io.binformat.spring.parity.Bodies.TagSet;
import io.binformat.spring.parity.Bodies.Tags;
import io.binformat.spring.parity.Bodies.TwoIds;
import io.binformat.spring.parity.Bodies.Unset;
import io.binformat.spring.parity.Bodies.UrgentNote;
import io.binformat.spring.parity.Case.Returns;
import io.binformat.spring.parity.Case.Settings;
import io.binformat.spring.parity.Case.Takes;
import io.binformat.spring.parity.Case.TakesPart;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;

/** Small calls, each of which uses something of Jackson's that a binary format may get wrong. */
@SuppressWarnings("JavaUtilDate")
final class Cases {
  private static final Order ORDER =
      new Order(7, "Ada", List.of(new Line("pen", 2), new Line("ink", 1)));
  private static final List<Payment> PAYMENTS = List.of(new Cash(250), new Card(990, "visa"));
  private static final UUID UID = UUID.fromString("3f2b8c1e-5a47-4d09-9e61-7c0a2b4d6e8f");

  private final Jackson jackson;
  private final List<Case> all = new ArrayList<>();

  /** Those of the cases that are added next. */
  private Settings settings = Settings.DEFAULT;

  private Cases(Jackson jackson) {
    this.jackson = jackson;
  }

  static List<Case> of(Jackson jackson) {
    Cases cases = new Cases(jackson);
    cases.basics();
    cases.nulls();
    cases.construction();
    cases.hierarchies();
    cases.keys();
    cases.untypedValues();
    cases.otherTypesOnTheClient();
    cases.shapes();
    cases.customCode();
    cases.mapperSettings();
    return cases.all;
  }

  private void basics() {
    response("a record reads back", new Returns<Order>(ORDER) {}, Order.class);
    response("a record reads into a narrower class", new Returns<Order>(ORDER) {}, OrderHead.class);
    response(
        "a hierarchy reads back",
        new Payments(),
        new ParameterizedTypeReference<List<Payment>>() {}.getType());
    request("a record reaches the handler", ORDER, new Takes<Order>() {});
    badRequest("a constructor's refusal is a 400", new Count(-1), new Takes<Positive>() {});
    multipart(
        "a part of a multipart request reaches the handler", ORDER, new TakesPart<Order>() {});
  }

  private void nulls() {
    var noPhone = new Contact("Ada", null);
    request("an explicit null calls the setter", noPhone, new Takes<ContactPatch>() {});
    request(
        "an explicit null satisfies a required property", noPhone, new Takes<PhoneRequired>() {});
    request("an Optional tells null from absent", noPhone, new Takes<OptionalContact>() {});
    response(
        "null reads as a NullNode and an empty reference",
        new Returns<Unset>(new Unset(null, null)) {},
        ResolvableType.forClassWithGenerics(NullHolders.class, jackson.nodeType()).getType());
  }

  private void construction() {
    request(
        "@JsonMerge updates an object that has only a getter",
        Map.of("window", Map.of("width", 1920)),
        new Takes<Screen>() {});
    request("@JsonMerge adds to a list", new Tags(List.of("new")), new Takes<MergedTags>() {});
    request(
        "a builder with only an any-setter gets every property",
        new Line("pen", 2),
        new Takes<Bag>() {});
    request(
        "an any-setter argument is an empty map when nothing is left over",
        new Line("pen", 2),
        new Takes<OpenLine>() {});
    request(
        "a delegating creator gets the whole object", new Line("pen", 2), new Takes<Label>() {});
    request("contentAs on a class types its elements", ORDER, new Takes<Basket>() {});
  }

  private void hierarchies() {
    response(
        "a flat class stands in for a hierarchy",
        new Payments(),
        new ParameterizedTypeReference<List<FlatPayment>>() {}.getType());
    request(
        "a visible type id in a wrapper object reaches its setter",
        new Login(),
        new Takes<Event>() {});
    response(
        "a null id in an existing property gives the default type",
        new Returns<Note>(new UrgentNote(null, "call back")) {},
        Note.class);
    response("a type id may be a class name", new Returns<Figure>(new Circle(3)) {}, Figure.class);
    request(
        "@JsonTypeInfo may be on a property",
        new Parcel(new Line("pen", 2)),
        new Takes<Parcel>() {});
  }

  private void keys() {
    response(
        "keys declared as Object read as strings",
        new Returns<AnyKeys>(new AnyKeys(map(1, "one", true, "yes"))) {},
        AnyKeys.class);
    response(
        "Date keys read as their text",
        new Returns<Map<Date, String>>(Map.of(new Date(86_400_000L), "holiday")) {},
        Map.class);
    response(
        "UUID keys read into a JsonNode",
        new Returns<Map<UUID, Integer>>(Map.of(UID, 1)) {},
        jackson.nodeType());
    response(
        "a map with enum keys reads as an EnumMap",
        new Returns<Stock>(new Stock(map(Size.LARGE, 1, Size.SMALL, 4))) {},
        Stock.class);
    response(
        "a key serializer runs",
        new Returns<Shelves>(new Shelves(Map.of("top", new Line("pen", 2)))) {},
        Shelves.class);
    response(
        "names that differ by an underscore stay apart",
        new Returns<TwoIds>(new TwoIds(7, "u-7")) {},
        TwoIds.class);
  }

  private void untypedValues() {
    response("a record reads into a JsonNode", new Returns<Order>(ORDER) {}, jackson.nodeType());
    response(
        "undeclared properties reach an any-setter", new Returns<Order>(ORDER) {}, OpenOrder.class);
    response(
        "an envelope's record reads as a Map",
        new Returns<Envelope<Order>>(new Envelope<>("ok", ORDER)) {},
        new ParameterizedTypeReference<Envelope<Map<String, Object>>>() {}.getType());
    Map<String, Object> mixed =
        map(
            "price",
            new BigDecimal("19.90"),
            "at",
            Instant.ofEpochSecond(1_700_000_000),
            "id",
            UID,
            "bytes",
            new byte[] {1, 2, 3},
            "ratio",
            0.1f,
            "line",
            new Line("pen", 2));
    response(
        "values in an untyped map take JSON's types",
        new Returns<Map<String, Object>>(mixed) {},
        Map.class);
    response(
        "a negative BigInteger declared as Number stays a number",
        new Returns<Balance>(new Balance(new BigInteger("-123456789012345678901234567890"))) {},
        Balance.class);
  }

  private void otherTypesOnTheClient() {
    response(
        "a float and a BigDecimal read as doubles",
        new Returns<Reading>(new Reading(0.1f, new BigDecimal("19.90"))) {},
        DoubleReading.class);
    response(
        "a list with duplicates reads as a Set",
        new Returns<Tags>(new Tags(List.of("a", "b", "a"))) {},
        TagSet.class);
    response(
        "a number reads as a String, and digits as a number",
        new Returns<Account>(new Account(42, "10115")) {},
        SwappedAccount.class);
    response(
        "a Duration may pass 292 years",
        new Returns<Lease>(new Lease(Duration.ofDays(999 * 365))) {},
        Lease.class);
  }

  private void shapes() {
    response(
        "an enum with the shape of a number shows its index",
        new Returns<List<Priority>>(List.of(Priority.HIGH, Priority.LOW)) {},
        Object.class);
    response(
        "an enum with the shape of an object may have constant bodies",
        new Returns<Step>(new Step(Operator.MINUS)) {},
        Map.class);
    response(
        "a record may have the shape of an array",
        new Returns<Point>(new Point(3, -4)) {},
        Point.class);
    request(
        "@JsonUnwrapped travels",
        new Shipment().to(new Contact("Ada", "555")),
        new Takes<Shipment>() {});

    Person ada = new Person();
    Person bob = new Person();
    ada.name = "Ada";
    bob.name = "Bob";
    ada.partner = bob;
    bob.partner = ada;
    response("@JsonIdentityInfo keeps a cycle", new Returns<Person>(ada) {}, Person.class);

    var failure = new IllegalStateException("out of stock");
    failure.setStackTrace(new StackTraceElement[0]);
    response(
        "an exception may be a body",
        new Returns<IllegalStateException>(failure) {},
        IllegalStateException.class);
  }

  private void customCode() {
    request(
        "a serializer and a deserializer for a whole object run",
        new Range(3, 10),
        new Takes<Range>() {});
    response(
        "raw values read as what they spell",
        new Returns<Cached>(new Cached("{\"a\": [1, null]}", jackson.raw("true"))) {},
        Map.class);
    response(
        "a serializer may write a number as text, or a raw value",
        new Returns<Price>(new Price(1990, "38, 40")) {},
        PriceTag.class);
  }

  private void mapperSettings() {
    settings = Settings.CONTEXT;
    response(
        "@JsonFilter hides a property",
        new Returns<Member>(new Member("Ada", "private")) {},
        Member.class);
    response("@JsonAppend adds a property", new Returns<Report>(new Report("Sales")) {}, Map.class);
    response(
        "context attributes last for the whole body",
        new Returns<List<Greeting>>(List.of(new Greeting("hello"), new Greeting("bye"))) {},
        new ParameterizedTypeReference<List<Greeting>>() {}.getType());
    request("@JacksonInject fills a property", new NameOnly("Ada"), new Takes<Audited>() {});

    settings = Settings.FEATURES;
    response(
        "ORDER_MAP_ENTRIES_BY_KEYS sorts a map",
        new Returns<Map<String, Integer>>(map("b", 2, "c", 3, "a", 1)) {},
        new ParameterizedTypeReference<Map<String, Integer>>() {}.getType());
    request(
        "USE_JAVA_ARRAY_FOR_JSON_ARRAY gives arrays",
        Map.of("content", List.of(1, 2)),
        new Takes<Holder>() {});
    badRequest(
        "FAIL_ON_IGNORED_PROPERTIES gives a 400",
        new Contact("Ada", "555"),
        new Takes<NameOnly>() {});
    request(
        "an abstract type mapping picks the class",
        new Tags(List.of("b", "a")),
        new Takes<TagSet>() {});

    settings = Settings.ROOT_NAMES;
    response("WRAP_ROOT_VALUE wraps the body", new Counts(), Map.class);

    settings = Settings.PROBLEM_HANDLER;
    request(
        "a DeserializationProblemHandler mends a value",
        Map.of("sku", "pen", "quantity", "a dozen"),
        new Takes<Line>() {});

    settings = Settings.DEFAULT_TYPING;
    response(
        "default typing restores a class",
        new Returns<Holder>(new Holder().of(new Line("pen", 2))) {},
        Holder.class);
  }

  /** WebFlux tells Jackson a container's type only where the method itself spells it out. */
  private static final class Payments extends Returns<List<Payment>> {
    Payments() {
      super(PAYMENTS);
    }

    @Override
    public List<Payment> handle() {
      return super.handle();
    }
  }

  private static final class Counts extends Returns<Map<String, Integer>> {
    Counts() {
      super(map("a", 1));
    }

    @Override
    public Map<String, Integer> handle() {
      return super.handle();
    }
  }

  private void response(String name, Returns<?> handler, Type into) {
    all.add(new Case(name, settings, handler, null, into, 200));
  }

  private void request(String name, Object value, Takes<?> handler) {
    all.add(new Case(name, settings, handler, value, String.class, 200));
  }

  private void badRequest(String name, Object value, Takes<?> handler) {
    all.add(new Case(name, settings, handler, value, String.class, 400));
  }

  private void multipart(String name, Object value, TakesPart<?> handler) {
    all.add(new Case(name, settings, handler, value, String.class, 200));
  }

  /** A map in the order given. */
  @SuppressWarnings("unchecked")
  private static <K, V> Map<K, V> map(Object... keysAndValues) {
    Map<K, V> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((K) keysAndValues[i], (V) keysAndValues[i + 1]);
    }
    return map;
  }
}
