package io.binformat.internal.compact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A stream learns shapes for names that were not known in advance, within bounds. */
class WrittenShapesTest {
  private final WrittenShapes stream = new WrittenShapes();

  private static List<Name> names(String... texts) {
    return Stream.of(texts).map(text -> new Name(text, null)).toList();
  }

  @Test
  void givesTheSameNamesTheSameShape() {
    Shape shape = stream.learn(names("a", "b"));
    assertThat(shape.names()).isEqualTo(names("a", "b"));
    assertThat(stream.learn(names("a", "b"))).isSameAs(shape);
    assertThat(stream.learn(names("b", "a")).names()).isEqualTo(names("b", "a"));
  }

  @Test
  void learnsNoShapeForNamesThatRepeatOrAreTooLong() {
    assertThat(stream.learn(names("a", "a"))).isNull();
    assertThat(stream.learn(names("a".repeat(3_000)))).isNull();
  }

  @Test
  void stopsLearningAfter256SetsOfNames() {
    for (int i = 0; i < 256; i++) {
      assertThat(stream.learns()).isTrue();
      assertThat(stream.learn(names("n" + i))).isNotNull();
    }
    assertThat(stream.learns()).isFalse();
  }
}
