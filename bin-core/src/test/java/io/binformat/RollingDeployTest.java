package io.binformat;

import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.GO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Old and new classes read each other, both ways. */
class RollingDeployTest {
  record User(long id, String name) {}

  private static final User OLD = new User(7, "Ada");

  private static void assertReadEachOther(Object older, Object newer) {
    assertThat(Picture.of(DESCRIBED.convert(older, newer.getClass()))).isEqualTo(Picture.of(newer));
    assertThat(Picture.of(DESCRIBED.convert(newer, older.getClass()))).isEqualTo(Picture.of(older));
  }

  @Test
  void addsAndRemovesAField() {
    record Longer(long id, List<User> friends, String name, int age) {}
    assertThat(DESCRIBED.convert(OLD, Longer.class)).isEqualTo(new Longer(7, null, "Ada", 0));
    assertThat(DESCRIBED.convert(new Longer(7, List.of(OLD), "Ada", 36), User.class))
        .isEqualTo(OLD);
  }

  @Test
  void reordersFields() {
    record Reordered(String name, long id) {}
    assertReadEachOther(OLD, new Reordered("Ada", 7));
  }

  static class Named {
    String name;
  }

  static final class Moved extends Named {
    long id;
    String role = "guest";
  }

  @Test
  void movesAFieldToASuperclassAndKeepsTheDefaultOfANewOne() {
    Moved moved = new Moved();
    moved.id = 7;
    moved.name = "Ada";
    assertReadEachOther(OLD, moved);
  }

  @Test
  void widensANumberAndRefusesWhatTheOldOneCannotHold() {
    record Narrow(int id, String name) {}
    assertReadEachOther(new Narrow(7, "Ada"), OLD);
    assertThatThrownBy(() -> DESCRIBED.convert(new User(1L << 40, ""), Narrow.class))
        .hasMessageContaining("$.id");
  }

  @Test
  void renamesATaggedField() {
    record Before(@BinTag(1) String name) {}
    record After(@BinTag(1) String title) {}
    assertReadEachOther(new Before("x"), new After("x"));
  }

  @Test
  void readsNameTagsAfterGainingAnnotations() {
    record Tagged(@BinTag(1) long id, @BinTag(2) String name) {}
    assertThat(DESCRIBED.convert(OLD, Tagged.class)).isEqualTo(new Tagged(7, "Ada"));
    assertThatThrownBy(() -> DESCRIBED.convert(new Tagged(7, "Ada"), User.class))
        .hasMessageContaining("@BinTag");
  }

  @Test
  void namesTheSettingWhenTheSidesNumberDifferently() {
    assertThatThrownBy(() -> DESCRIBED.read(GO.write(OLD), User.class))
        .hasMessageContaining("bin.conventions");
  }

  static final class Before {
    enum Status {
      OPEN,
      PAID
    }

    sealed interface Payment {}

    record Card(String number) implements Payment {}

    record Order(Status status, Payment payment) {}

    private Before() {}
  }

  static final class After {
    enum Status {
      DRAFT,
      OPEN,
      HELD,
      PAID
    }

    sealed interface Payment {}

    record Cash(int cents) implements Payment {}

    record Card(String number) implements Payment {}

    record Order(Status status, Payment payment) {}

    private After() {}
  }

  @Test
  void insertsAConstantAndAVariant() {
    assertReadEachOther(
        new Before.Order(Before.Status.PAID, new Before.Card("1")),
        new After.Order(After.Status.PAID, new After.Card("1")));
  }

  @Test
  void neverLeavesAFlatStandInForAHierarchyEmpty() {
    record Flat(String number) {}
    record Other(String iban) {}
    byte[] bytes = DESCRIBED.write(new After.Card("1"), After.Payment.class);
    assertThatThrownBy(() -> DESCRIBED.read(bytes, Flat.class))
        .hasMessageContaining("same hierarchy");
    assertThat(DESCRIBED.read(bytes, Other.class)).isEqualTo(new Other(null));
  }

  @Test
  void refusesAnUnknownConstantOrVariant() {
    assertThatThrownBy(
            () -> DESCRIBED.convert(new After.Order(After.Status.HELD, null), Before.Order.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContainingAll("\"HELD\"", "$.status");
    assertThatThrownBy(
            () -> DESCRIBED.convert(new After.Order(null, new After.Cash(1)), Before.Order.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContainingAll("newer variant", "$.payment");
  }
}
