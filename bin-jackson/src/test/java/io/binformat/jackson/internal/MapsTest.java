package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.binformat.BinException;
import java.util.Comparator;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The keys of maps, and their order. */
@ParameterizedClass
@EnumSource(Version.class)
@SuppressWarnings("JavaUtilDate")
class MapsTest {
  @Parameter Version version;

  private static final UUID ID = UUID.fromString("3f2b8c1e-5a47-4d09-9e61-7c0a2b4d6e8f");

  record AnyKeys(Map<Object, String> names) {}

  @Test
  void keysDeclaredAsObjectReadAsTheirText() {
    AnyKeys value =
        new AnyKeys(Map.of(1, "a", true, "b", 2.5, "c", ID, "d", new Date(86_400_000), "e"));
    assertThat(version.app().assertDelivers(value).names())
        .containsKeys("1", "true", "2.5", ID.toString());
  }

  record ByNumber(Map<Integer, String> names) {}

  record ByDate(Map<Date, String> names) {}

  record ById(Map<UUID, String> names) {}

  record Untyped(Object names) {}

  record Node2(com.fasterxml.jackson.databind.JsonNode names) {}

  record Node3(tools.jackson.databind.JsonNode names) {}

  private List<Class<?>> readersWithoutAKeyClass() {
    return List.of(AnyKeys.class, Untyped.class, version.either(Node2.class, Node3.class));
  }

  @Test
  void numbersAreTextForAReaderWithoutAKeyClass() {
    App app = version.app();
    for (Class<?> type : readersWithoutAKeyClass()) {
      app.assertDelivers(app.described(), new ByNumber(Map.of(7, "a")), type);
    }
  }

  @Test
  void datesAndUuidsNeedAKeyClass() {
    App app = version.app();
    for (Object value : List.of(new ByDate(Map.of(new Date(5), "a")), new ById(Map.of(ID, "a")))) {
      app.assertDelivers(value);
      for (Class<?> type : readersWithoutAKeyClass()) {
        assertThatThrownBy(() -> app.described().get(0).send(value, type))
            .isInstanceOf(BinException.Unmappable.class)
            .hasMessageContaining("declare the class of the keys");
      }
    }
  }

  interface Counting {
    Map<String, Integer> counts();
  }

  record Counts(Map<String, Integer> counts) implements Counting {}

  record Alphabetic(@JsonPropertyOrder(alphabetic = true) Map<String, Integer> counts)
      implements Counting {}

  record Formatted(
      @JsonFormat(with = JsonFormat.Feature.WRITE_SORTED_MAP_ENTRIES) Map<String, Integer> counts)
      implements Counting {}

  private static Map<String, Integer> unsorted() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    List.of("b", "c", "a").forEach(key -> counts.put(key, 1));
    return counts;
  }

  private static void assertOrder(App app, Counting value, String... keys) {
    assertThat(((Counts) app.fromJson(app.json(value), Counts.class)).counts().keySet())
        .containsExactly(keys);
    // gob sorts every map by the bytes of its keys.
    for (Wire wire : app.wires().subList(0, 4)) {
      assertThat(wire.send(value, value.getClass()).counts().keySet())
          .as("%s", wire)
          .containsExactly(keys);
    }
  }

  @Test
  void entriesAreSortedWhereJsonSortsThem() {
    App sorting = version.with("ORDER_MAP_ENTRIES_BY_KEYS", true);
    assertOrder(version.app(), new Counts(unsorted()), "b", "c", "a");
    assertOrder(sorting, new Counts(unsorted()), "a", "b", "c");
    assertOrder(version.app(), new Alphabetic(unsorted()), "a", "b", "c");
    assertOrder(version.app(), new Formatted(unsorted()), "a", "b", "c");
    Map<String, Integer> reversed = new TreeMap<>(Comparator.reverseOrder());
    reversed.putAll(unsorted());
    assertOrder(sorting, new Counts(reversed), "c", "b", "a");
  }
}
