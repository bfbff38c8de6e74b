package io.binformat;

import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A shape that is much used gets a reader of its own, which changes nothing but the speed. */
class FavouredShapesTest {
  private static final TypeRef<List<Narrow>> RECORDS = new TypeRef<>() {};
  private static final TypeRef<List<Bean>> BEANS = new TypeRef<>() {};

  /** The names x, b, h and a. */
  private static final String SHAPE = "f3 08 4178 4162 4168 4161";

  private static final int MANY = 3_000;

  record Narrow(int a, String b, @BinIgnore String h) {}

  static class Bean {
    int a = 9;
    String b = "default";
    @BinIgnore String h = "own";
  }

  private final BothPaths mapper = BothPaths.COMPACT.with(builder -> builder);

  /** Many records with x = [1], b = "B", h = "H" and a = 7, and then one with these fields. */
  private static byte[] endingWith(String shape, String fields) {
    String usual = "b101 4142 4148 07";
    return hex("61 f0" + shape + usual + ("a0" + usual).repeat(MANY) + "a0" + fields + "f2");
  }

  @Test
  void skipsUnknownAndHiddenFieldsAndReordersTheRest() {
    assertThat(mapper.read(endingWith(SHAPE, "b101 4142 4148 07"), RECORDS))
        .hasSize(MANY + 2)
        .containsOnly(new Narrow(7, "B", null));
  }

  @Test
  void keepsDefaultsForAbsentFields() {
    Bean last = mapper.read(endingWith(SHAPE, "e3 e3 4148 e3"), BEANS).get(MANY + 1);
    assertThat(List.of(last.a, last.b, last.h)).containsExactly(9, "default", "own");
  }

  @Test
  void takesInTheStringsOfASkippedField() {
    assertThat(mapper.read(endingWith(SHAPE, "ec415a 80 e0 01"), RECORDS))
        .endsWith(new Narrow(1, "Z", null));
  }

  @Test
  void namesTheFieldOfAFailure() {
    assertThatThrownBy(() -> mapper.read(endingWith(SHAPE, "01 4142 e0 e2"), RECORDS))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("[3001].a");
    assertThatThrownBy(() -> mapper.read(endingWith(SHAPE, "ff 4142 e0 01"), RECORDS))
        .isInstanceOf(BinException.Malformed.class)
        .hasMessageContaining("x");
  }

  @Test
  void generatesReadersForOnlyAFewShapes() {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    long before = 0;
    for (int i = 0; i < 200; i++) {
      before = i == 20 ? classes.getTotalLoadedClassCount() : before;
      String shape = "f3 09 4278" + HexFormat.of().toHexDigits((byte) i) + "4162 4168 4161";
      assertThat(mapper.generated.read(endingWith(shape, "01 4143 e0 02"), RECORDS))
          .endsWith(new Narrow(2, "C", null));
    }
    assertThat(classes.getTotalLoadedClassCount() - before).isLessThan(50);
  }
}
