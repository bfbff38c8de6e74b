package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.Kind;
import io.binformat.Limits;
import io.binformat.TypeRef;
import io.binformat.gob.Peers.Circle;
import io.binformat.gob.Peers.Level;
import io.binformat.gob.Peers.Node;
import io.binformat.gob.Peers.Point;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"UnusedVariable", "ArrayRecordComponent"})
class WritingTest {
  private static final TypeRef<Map<Object, Object>> ANY_MAP = new TypeRef<>() {};

  record Int(long x) {}

  static class Animal {
    String name = "rex";
  }

  static class Dog extends Animal {
    int tricks = 2;
  }

  record Kennel(Animal animal) {}

  @Test
  void definesATypeOnceInAStream() {
    String first = "23 255 129 3 1 1 3 73 110 116 1 255 130 0 1 1 1 1 88 1 4 0 0 0 5 255 130 1 2 0";
    String repeat = " 5 255 130 1 2 0";
    assertThat(decimal(GOB.write(new Int(1)))).isEqualTo(first);
    assertThat(
            decimal(
                GOB.run(mapper -> GoPeerTest.writeAll(mapper, Collections.nCopies(3, new Int(1))))))
        .isEqualTo(first + repeat + repeat);
  }

  private static String decimal(byte[] bytes) {
    return IntStream.range(0, bytes.length)
        .mapToObj(i -> "" + (bytes[i] & 0xff))
        .collect(Collectors.joining(" "));
  }

  @Test
  void givesTheSameBytesWhateverWasWrittenBefore() {
    GobMapper used = Peers.builder().build();
    Samples.BOTH_WAYS.forEach(sample -> sample.write(used));
    Samples.BOTH_WAYS.forEach(
        sample -> assertThat(sample.write(used)).isEqualTo(sample.write(Peers.builder().build())));
  }

  @Test
  void sortsMapsBeforeItNumbersTheTypesInThem() {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                "a",
                1,
                2L,
                new Point(1, 2),
                new Circle(1),
                Samples.RECT,
                Samples.GROUP,
                List.of(1),
                Map.of(new Point(0, 1), 1, new Circle(2), 2)));
    Map<Object, Object> values = new HashMap<>();
    IntStream.range(0, parts.size())
        .forEach(i -> values.put(parts.get(i), parts.get((i + 4) % parts.size())));
    byte[] expected = GOB.write(values, ANY_MAP);
    for (int seed = 0; seed < 30; seed++) {
      Collections.shuffle(parts, new Random(seed));
      Map<Object, Object> shuffled = new LinkedHashMap<>();
      parts.forEach(key -> shuffled.put(key, values.get(key)));
      assertThat(GOB.write(shuffled, ANY_MAP)).isEqualTo(expected);
    }
    assertThat(GOB.read(expected, ANY_MAP)).isEqualTo(values);
  }

  @Test
  void sortsASetUnlessItHasAnOrder() {
    TypeRef<Collection<String>> strings = new TypeRef<>() {};
    assertThat(GOB.write(Set.of("b", "c", "a"), strings))
        .isEqualTo(GOB.write(List.of("a", "b", "c"), strings));
    assertThat(GOB.write(new LinkedHashSet<>(List.of("b", "a")), strings))
        .isEqualTo(GOB.write(List.of("b", "a"), strings));
  }

  @Test
  void makesGoNamesOfProperties() {
    record Names(int userId, int first_name, int _hidden, int _2d, @GobName("URL") int url) {}
    assertThat(GOB.convert(new Names(1, 2, 3, 4, 5), GobStruct.class).value().keySet())
        .containsExactly("UserId", "FirstName", "Hidden", "X2d", "URL");
    assertThat(GOB.convert(new Names(1, 2, 3, 4, 5), Names.class))
        .isEqualTo(new Names(1, 2, 3, 4, 5));
  }

  @Test
  void refusesNamesThatGoWouldMixUpOrIgnore() {
    record Twice(int userId, int user_id) {}
    record Lower(@GobName("id") int id) {}
    assertThatThrownBy(() -> GOB.write(new Twice(1, 2)))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContainingAll("userId", "user_id", "@GobName");
    assertThatThrownBy(() -> GOB.write(new Lower(1)))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("capital");
  }

  @Test
  void keepsNullApartFromZeroInBoxesAndOptionals() {
    record Boxes(
        Integer count,
        Boolean flag,
        Double ratio,
        Optional<String> note,
        Optional<List<String>> tags,
        double signed) {}
    for (Boxes boxes :
        List.of(
            new Boxes(0, false, 0.0, Optional.of(""), Optional.of(List.of()), -0.0),
            new Boxes(null, null, null, Optional.empty(), Optional.empty(), Double.NaN))) {
      assertThat(GOB.convert(boxes, Boxes.class)).isEqualTo(boxes);
    }
  }

  @Test
  void writesANullStringOrCollectionAsGoDoesNil() {
    record Nils(String text, List<String> list, Map<String, String> map) {}
    assertThat(GOB.convert(new Nils(null, null, null), Nils.class))
        .isEqualTo(new Nils("", List.of(), Map.of()));
  }

  @Test
  void refusesWhatGobCannotCarry() {
    record Lists(List<String> words, Map<String, Point> points, List<Optional<Long>> maybe) {}
    record Zeros(
        Level level,
        Duration delay,
        @BinLength(2) int[] pair,
        @BinKind(Kind.INT8) int small,
        @BinKind(Kind.FLOAT32) double single) {}
    Map<Object, String> cases = new HashMap<>();
    cases.put(new Lists(Arrays.asList("a", null), null, null), "$.words[1]");
    cases.put(new Lists(null, Collections.singletonMap("k", null), null), "$.points[\"k\"]");
    cases.put(new Lists(null, Collections.singletonMap(null, Samples.ORIGIN), null), "$.points[0]");
    cases.put(new Lists(null, null, List.of(Optional.empty())), "$.maybe[0]");
    cases.put(new Zeros(null, Duration.ZERO, new int[2], 0, 0), "$.level");
    cases.put(new Zeros(Level.LOW, null, new int[2], 0, 0), "$.delay");
    cases.put(new Zeros(Level.LOW, Duration.ofDays(200_000), new int[2], 0, 0), "$.delay");
    cases.put(new Zeros(Level.LOW, Duration.ZERO, null, 0, 0), "$.pair");
    cases.put(new Zeros(Level.LOW, Duration.ZERO, new int[0], 0, 0), "$.pair");
    cases.put(new Zeros(Level.LOW, Duration.ZERO, new int[2], 128, 0), "$.small");
    cases.put(new Zeros(Level.LOW, Duration.ZERO, new int[2], 0, 0.1), "$.single");
    cases.put(Map.of('a', 1, "a", 2), "$[");
    cases.put(null, "$");
    cases.forEach(
        (value, path) ->
            assertThatThrownBy(() -> GOB.write(value))
                .isInstanceOf(BinException.Mismatch.class)
                .hasMessageContaining("(at " + path));
  }

  @Test
  void refusesACycle() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    assertThatThrownBy(() -> GOB.write(cycle))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("cycle");
  }

  @Test
  void readsAllThatItWritesWithinTheDepthLimit() {
    GobMapper shallow = GobMapper.builder().limits(Limits.defaults().withMaxDepth(3)).build();
    Node three = Node.of(1, Node.of(2, Node.of(3, null)));
    assertThat(Picture.of(shallow.read(shallow.write(three), Node.class)))
        .isEqualTo(Picture.of(three));
    assertThatThrownBy(() -> shallow.write(Node.of(0, three)))
        .isInstanceOf(BinException.LimitExceeded.class);
    assertThatThrownBy(() -> shallow.read(GOB.write(Node.of(0, three)), Node.class))
        .isInstanceOf(BinException.LimitExceeded.class);
  }

  @Test
  void asksForANameOrATypeForAClassInAnInterface() {
    assertThatThrownBy(() -> GOB.write(List.of(new Int(1))))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContainingAll("TypeRef", "register(\"main.Int\", Int.class)", "$[0]");
  }

  @Test
  void neverDropsTheFieldsOfASubclass() {
    assertThatThrownBy(() -> GOB.write(new Kennel(new Dog())))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContainingAll("Dog", "hierarchy()");
    assertThat(GOB.convert(new Kennel(new Animal() {}), Kennel.class).animal().name)
        .isEqualTo("rex");
    assertThat(
            GOB.read(GOB.run(mapper -> mapper.write(new Dog(), Animal.class)), GobStruct.class)
                .get("Tricks"))
        .isEqualTo(2L);

    BothPaths listed =
        new BothPaths(GobMapper.builder().hierarchy(Animal.class, List.of(Dog.class)));
    assertThat(listed.convert(new Kennel(new Dog()), Kennel.class).animal())
        .isExactlyInstanceOf(Dog.class);
    assertThat(listed.convert(new Kennel(new Animal()), Kennel.class).animal())
        .isExactlyInstanceOf(Animal.class);
    assertThat(listed.convert(new Animal(), Animal.class)).isExactlyInstanceOf(Animal.class);
  }

  @Test
  void putsAnInstantIntoAnInterfaceAsTextUnlessItIsRegistered() {
    List<Object> times = List.of(Instant.EPOCH);
    assertThat(GOB.convert(times, Object.class)).isEqualTo(List.of("1970-01-01T00:00:00Z"));
    assertThat(GOB.convert(times, Instant[].class)).containsExactly(Instant.EPOCH);
    BothPaths registered = new BothPaths(GobMapper.builder().register("time.Time", Instant.class));
    assertThat(registered.convert(times, Object.class)).isEqualTo(times);
    assertThat(registered.write(times))
        .isEqualTo(GOB.write(List.of(Instant.EPOCH.atOffset(ZoneOffset.UTC))));
  }

  @Test
  void writesAMapWithoutATypeByItsKeys() {
    assertThat(GOB.write(Map.of("a", 1)))
        .isEqualTo(GOB.write(Map.of("a", 1), new TypeRef<Map<String, Object>>() {}));
    assertThat(GOB.write(Map.of(1, 1))).isEqualTo(GOB.write(Map.of(1, 1), ANY_MAP));
    assertThat(GOB.write(Map.of("a", 1), ANY_MAP)).isNotEqualTo(GOB.write(Map.of("a", 1)));
  }

  @Test
  void carriesLongValuesAndManyTypes() {
    for (int length : new int[] {42, 127, 128, 255, 256, 65_535, 65_536, 1 << 24}) {
      String text = "x".repeat(length);
      assertThat(GOB.convert(List.of(text, "é"), List.class).equals(List.of(text, "é"))).isTrue();
    }
  }

  @Test
  void namesTheFieldWhoseClassCannotBeMapped() {
    record Holder(List<Thread> threads) {}
    assertThatThrownBy(() -> GOB.write(new Holder(List.of())))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("$.threads");
    assertThatThrownBy(() -> GOB.read(new byte[0], Holder.class))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("$.threads");
  }
}
