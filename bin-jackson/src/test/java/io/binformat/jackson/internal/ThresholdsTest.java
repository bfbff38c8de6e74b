package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.meaning;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Past some counts, other code writes or reads; the result stays that of JSON. */
@ParameterizedClass
@EnumSource(Version.class)
class ThresholdsTest {
  @Parameter Version version;

  private EitherMapper plain() {
    return version.either(EitherMapper2.of(two -> {}), EitherMapper3.of(three -> {}));
  }

  record Cat(int lives) {}

  record Dog(String name) {}

  record Shelter(List<Object> animals) {}

  /** A list's writer generates its loop after 5,000 elements, and uses that for the next list. */
  @Test
  void writesALongListAlikeBeforeAndAfterItsLoopIsGenerated() {
    List<Object> animals = new ArrayList<>();
    for (int i = 0; i < 2_000; i++) {
      Collections.addAll(animals, new Cat(i), null, new Dog("d" + i));
    }
    Shelter shelter = new Shelter(animals);
    CompactApp app = CompactApp.of(version);

    byte[] first = app.write(shelter);

    assertThat(app.write(shelter)).isEqualTo(first);
    assertThat(meaning(first))
        .isEqualTo(app.app().json(shelter))
        .startsWith("{\"animals\":[{\"lives\":0},null,{\"name\":\"d0\"},")
        .endsWith(",{\"lives\":1999},null,{\"name\":\"d1999\"}]}");
  }

  @ParameterizedTest
  @ValueSource(ints = {70, 150})
  void roundTripsABeanWithManyProperties(int count, @TempDir Path folder) throws Exception {
    String fields =
        IntStream.range(0, count)
            .mapToObj(i -> "public %s p%d;".formatted(i % 2 == 0 ? "int" : "String", i))
            .collect(Collectors.joining());
    Class<?> type =
        CompiledClasses.of(
                "public class Made { public interface Open {}",
                Map.of("T0", "public static class T0 {" + fields + "}"),
                folder)
            .classes()
            .get(0);
    Object bean = type.getConstructor().newInstance();
    for (int i = 0; i < count; i++) {
      type.getField("p" + i).set(bean, i % 2 == 0 ? (Object) (i + 1) : "v" + i);
    }
    CompactApp app = CompactApp.of(version);
    EitherMapper compact = plain().following();

    // Often enough for the shape to get a generated reader.
    for (int round = 0; round < 150; round++) {
      assertThat(app.send(bean, type)).usingRecursiveComparison().isEqualTo(bean);
    }
    assertThat(app.assertAgrees(bean))
        .hasFieldOrPropertyWithValue("p0", 1)
        .hasFieldOrPropertyWithValue("p" + (count - 1), "v" + (count - 1));
    assertThat(compact.read(compact.write(bean), type)).usingRecursiveComparison().isEqualTo(bean);
  }

  record Box(int width, int height, String label) {}

  @Test
  void readsSixMuchUsedShapesOfOneClass() {
    List<String> properties = List.of("'width':%1$d", "'height':-%1$d", "'label':'box %1$d'");
    int[][] orders = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    Box[] expected =
        IntStream.rangeClosed(1, 300).mapToObj(i -> new Box(i, -i, "box " + i)).toArray(Box[]::new);
    CompactApp app = CompactApp.of(version);

    // The second round comes back to the first shapes after all six have been seen.
    for (int round = 0; round < 2; round++) {
      for (int[] order : orders) {
        String box =
            Arrays.stream(order)
                .mapToObj(properties::get)
                .collect(Collectors.joining(",", "{", "}"));
        String text =
            IntStream.rangeClosed(1, 300)
                .mapToObj(box::formatted)
                .collect(Collectors.joining(",", "[", "]"));
        assertThat(app.read(text, Box[].class))
            .as(box)
            .isEqualTo(app.app().fromJson(text.replace('\'', '"'), Box[].class))
            .isEqualTo(expected);
      }
    }
  }

  record Reading(
      @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              contentUsing = UnusualSerializers2.Naming.class)
          @tools.jackson.databind.annotation.JsonSerialize(
              contentUsing = UnusualSerializers3.Naming.class)
          List<Integer> values) {}

  /** More than the 256 sets of names that a stream learns, and then the same sets again. */
  private static final List<Integer> NUMBERS =
      IntStream.range(0, 800).mapToObj(i -> i % 400).toList();

  private static Reading reading(int number) {
    return new Reading(List.of(number, number));
  }

  private static Object untypedReading(int number) {
    Map<String, Object> value = Map.of("n" + number, number, "even", number % 2 == 0);
    return Map.of("values", List.of(value, value));
  }

  @Test
  void lanesReadBackAStreamWithMoreSetsOfNamesThanItLearns() {
    CompactApp app = CompactApp.of(version);
    WrittenShapes written = new WrittenShapes();
    ReadShapes read = new ReadShapes();
    for (int number : NUMBERS) {
      byte[] bytes = app.lanes().write(reading(number), null, written, lane -> {}, Arrays::copyOf);
      assertThat(app.lanes().read(bytes, 0, bytes.length, Object.class, read, lane -> {}))
          .isEqualTo(app.app().fromJson(app.app().json(reading(number)), Object.class))
          .isEqualTo(untypedReading(number));
    }
  }

  @Test
  void compactMapperReadsBackAStreamWithMoreSetsOfNamesThanItLearns() throws IOException {
    List<Reading> readings = NUMBERS.stream().map(ThresholdsTest::reading).toList();
    List<Class<?>> types = Collections.nCopies(readings.size(), Object.class);
    EitherMapper json = plain();
    EitherMapper compact = json.following();
    assertThat(compact.readStream(compact.writeStream(readings), types))
        .isEqualTo(json.readStream(json.writeStream(readings), types))
        .isEqualTo(NUMBERS.stream().map(ThresholdsTest::untypedReading).toList());
  }
}
