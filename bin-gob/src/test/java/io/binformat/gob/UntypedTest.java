package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.Complex;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reading with no class at all. */
class UntypedTest {
  private static final GobMapper BARE = GobMapper.builder().build();

  private static GobStruct read(String sample) {
    return BARE.read(Samples.COMMITTED.get(sample), GobStruct.class);
  }

  @Test
  void keepsTheNamesOfTypesAndFields() {
    GobStruct drawing = read("drawing");
    GobStruct group = (GobStruct) drawing.get("Main");
    assertThat(drawing.typeName()).isEqualTo("Drawing");
    assertThat(drawing.registeredName()).isNull();
    assertThat(drawing.value().keySet()).containsExactly("Title", "Main", "Rest", "Last");
    assertThat(group.typeName()).isEqualTo("Group");
    assertThat(group.registeredName()).isEqualTo("main.Group");
    // Go sends no name for a type that it first met as the key of a map, as it did Point.
    assertThat(drawing.get("Rest"))
        .hasToString(
            "[main.Rect{Min={X=-1, Y=-2}, Max={X=3, Y=4}}, null, main.Circle{Radius=0.0}]");
    assertThatThrownBy(() -> drawing.get("title"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Title");
  }

  @Test
  void showsTheZerosThatGoLeftOut() {
    GobStruct zeros = read("zero-scalars");
    assertThat(Stream.of("Flag", "I8", "U64", "F32", "C64", "Text").map(zeros::get))
        .containsExactly(false, 0L, 0L, 0.0, new Complex(0, 0), "");
  }

  @Test
  void knowsTimesAndUuidsAndKeepsTheBytesOfOtherMarshalers() {
    GobStruct all = read("marshalers");
    assertThat(all.get("Zoned")).hasToString("2024-02-29T09:00:45.123456789-03:30");
    assertThat(all.get("ID")).isEqualTo(new UUID(Long.MIN_VALUE, 1));
    assertThat(all.get("Never")).isNull();
    GobValue version = (GobValue) all.get("Version");
    assertThat(version.typeName()).isEqualTo("Version");
    assertThat(version.value()).isEqualTo(new byte[] {1, 19});
  }

  @Test
  void findsKeysOfEverySortInAMap() {
    Map<?, ?> map = (Map<?, ?>) BARE.read(Samples.COMMITTED.get("any-map"), Object.class);
    Object point =
        BARE.read(BARE.write(GobValue.of("main.Point", new Peers.Point(1, 2))), Object.class);
    assertThat(map.get(point)).hasToString("main.Circle{Radius=3.0}");
    assertThat(map.get(7)).isEqualTo(7L);
    assertThat(map.get("warm")).isEqualTo(GobValue.of("main.Celsius", 21.5));
  }

  @Test
  void writesBackTheBytesThatItRead() {
    for (Samples.Sample<?> sample : Samples.BOTH_WAYS) {
      byte[] once = BARE.write(BARE.read(GOB.run(sample::write), Object.class));
      assertThat(BARE.write(BARE.read(once, Object.class))).as(sample.name()).isEqualTo(once);
      assertThat(Picture.of(GOB.read(once, sample.type())))
          .as(sample.name())
          .isEqualTo(Picture.of(sample.value()));
    }
  }

  @Test
  void asksForANameBeforeAStructGoesIntoAnInterface() {
    GobStruct node = read("linked-list");
    assertThatThrownBy(() -> BARE.write(List.of(node)))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("GobValue.of");
    assertThat(BARE.read(BARE.write(GobValue.of("main.Node", node)), GobStruct.class).value())
        .isEqualTo(node.value());
  }

  @Test
  void refusesAValueThatItsPredeclaredNameDoesNotFit() {
    for (GobValue value :
        List.of(GobValue.of("uint", -1), GobValue.of("int", 1.5), GobValue.of("string", 1))) {
      assertThatThrownBy(() -> BARE.write(value)).isInstanceOf(BinException.Mismatch.class);
    }
  }
}
