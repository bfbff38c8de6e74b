package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.json.JsonMapper;

/** Seeded random values of every type, in both forms and conventions, on both codec paths. */
class RoundTripTest {
  private static final int SEEDS = 150;

  @TestFactory
  Stream<DynamicTest> bringsBackRandomValues() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Form form : Form.values()) {
      for (Conventions conventions : Conventions.values()) {
        BothPaths mapper =
            BothPaths.DESCRIBED.with(builder -> builder.form(form).conventions(conventions));
        for (Class<?> type : Zoo.ALL) {
          tests.add(
              dynamicTest(
                  type.getSimpleName() + ", " + form + ", " + conventions,
                  () -> {
                    for (int seed = 0; seed < SEEDS; seed++) {
                      mapper.assertRoundTrips(new RandomValues(seed, form, conventions).next(type));
                    }
                  }));
        }
      }
    }
    return tests.stream();
  }

  @Test
  void readsEveryDescribedValueWithoutAClassAndWritesItBack() {
    for (Class<?> type : Zoo.ALL) {
      for (int seed = 0; seed < 20; seed++) {
        Object value = new RandomValues(seed, Form.DESCRIBED, Conventions.JAVA).next(type);
        byte[] bytes = BothPaths.DESCRIBED.write(value);
        BinStruct struct = BothPaths.DESCRIBED.read(bytes, BinStruct.class);
        assertThat(BothPaths.DESCRIBED.write(struct)).isEqualTo(bytes);
        assertThat(Picture.of(struct.as(type))).isEqualTo(Picture.of(value));
      }
    }
  }

  @Test
  void skipsEveryDescribedValue() {
    record Before(Object unknown, int last) {}
    record After(int last) {}
    for (Class<?> type : Zoo.ALL) {
      for (int seed = 0; seed < 20; seed++) {
        Object value = new RandomValues(seed, Form.DESCRIBED, Conventions.JAVA).next(type);
        assertThat(BothPaths.DESCRIBED.convert(new Before(value, seed), After.class))
            .isEqualTo(new After(seed));
      }
    }
  }

  static final class Defaults {
    String text = "default";
    Integer number = 7;
    List<String> list = List.of("default");
    Map<String, String> map = Map.of("default", "");
  }

  @Test
  void keepsNullEmptyAndZeroApart() {
    Defaults nulls = new Defaults();
    nulls.text = null;
    nulls.number = null;
    nulls.list = null;
    nulls.map = null;
    Defaults empties = new Defaults();
    empties.text = "";
    empties.number = 0;
    empties.list = List.of();
    empties.map = Map.of();
    for (BothPaths mapper : List.of(BothPaths.DESCRIBED, BothPaths.PLAIN)) {
      mapper.assertRoundTrips(nulls);
      mapper.assertRoundTrips(empties);
      mapper.assertRoundTrips(new Defaults());
    }
  }

  @Test
  void bringsBackStringsAroundEveryLengthOfCount() {
    for (String unit : List.of("a", "?", "é", "数", "🚀", "\ud800", "a\udc00")) {
      for (int count :
          new int[] {31, 32, 42, 43, 63, 64, 127, 128, 5461, 5462, 16_383, 16_384, 70_000}) {
        BothPaths.PLAIN.assertRoundTrips(unit.repeat(count));
        BothPaths.PLAIN.assertRoundTrips("x".repeat(count) + unit);
      }
    }
  }

  @Test
  void writesTheSameBytesWhateverCameBefore() {
    BinMapper used = BinMapper.builder().build();
    for (Class<?> type : Zoo.ALL) {
      Object value = new RandomValues(1, Form.DESCRIBED, Conventions.JAVA).next(type);
      assertThat(used.write("\uffff".repeat(5_000))).hasSizeGreaterThan(15_000);
      assertThat(used.write(value)).isEqualTo(BinMapper.builder().build().write(value));
    }
  }

  @Test
  void sortsMapsAndSetsWhenCanonical() {
    BothPaths canonical = BothPaths.DESCRIBED.with(builder -> builder.canonical(true));
    List<String> keys = new ArrayList<>(List.of("b", "", "aa", "é", "a"));
    Set<String> pictures = new HashSet<>();
    Set<String> unsorted = new HashSet<>();
    for (int seed = 0; seed < 10; seed++) {
      Collections.shuffle(keys, new Random(seed));
      Map<String, Set<String>> map = new LinkedHashMap<>();
      keys.forEach(key -> map.put(key, new LinkedHashSet<>(keys)));
      pictures.add(Picture.of(canonical.write(map)));
      unsorted.add(Picture.of(BothPaths.DESCRIBED.write(map)));
      Map<String, Set<String>> read =
          canonical.convert(map, new TypeRef<Map<String, Set<String>>>() {});
      assertThat(read).isEqualTo(map);
      assertThat(read.keySet()).containsExactly("", "a", "b", "aa", "é");
    }
    assertThat(pictures).hasSize(1);
    assertThat(unsorted).hasSizeGreaterThan(1);
  }

  @Test
  void bringsBackARealJsonDocument() {
    Path file = Path.of("../../shared/data/citm_catalog.json");
    assumeTrue(Files.exists(file), "citm_catalog.json is not beside the project");
    Object document = JsonMapper.shared().readValue(file, Object.class);
    assertThat(BothPaths.DESCRIBED.convert(document, Object.class)).isEqualTo(document);
  }

  @Test
  void keepsTheElementsOfANestedIterableThatAllowsOnePass() {
    record Nested(List<Iterable<String>> list, Map<String, Iterable<String>> map) {}
    byte[] bytes =
        BothPaths.DESCRIBED.onBoth(
            mapper -> mapper.write(new Nested(List.of(once("a")), Map.of("k", once("b")))));
    assertThat(BothPaths.DESCRIBED.read(bytes, Nested.class))
        .isEqualTo(new Nested(List.of(List.of("a")), Map.of("k", List.of("b"))));
  }

  private static Iterable<String> once(String element) {
    Iterator<String> iterator = List.of(element).iterator();
    return () -> iterator;
  }

  @Test
  void writesAnEmptyOptionalInAPlainFieldOfTypeAnyAsTheNullSlot() {
    record Loose(@BinTag(300) Object value, int next) {}
    byte[] bytes = BothPaths.PLAIN.write(new Loose(Optional.empty(), 7));
    assertThat(bytes).isEqualTo(BothPaths.hex("8000 0207"));
    assertThat(BothPaths.PLAIN.read(bytes, Loose.class)).isEqualTo(new Loose(null, 7));
  }
}
