package io.binformat;

import static io.binformat.BothPaths.GO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Old and new classes read each other, both ways, in both of the forms that allow changes. */
@ParameterizedClass
@EnumSource(names = {"DESCRIBED", "COMPACT"})
class RollingDeployTest {
  private final BothPaths mapper;

  RollingDeployTest(Form form) {
    mapper = form == Form.COMPACT ? BothPaths.COMPACT : BothPaths.DESCRIBED;
  }

  record User(long id, String name) {}

  private static final User OLD = new User(7, "Ada");

  private void assertReadEachOther(Object older, Object newer) {
    assertThat(Picture.of(mapper.convert(older, newer.getClass()))).isEqualTo(Picture.of(newer));
    assertThat(Picture.of(mapper.convert(newer, older.getClass()))).isEqualTo(Picture.of(older));
  }

  @Test
  void addsAndRemovesAField() {
    record Longer(long id, List<User> friends, String name, int age) {}
    assertThat(mapper.convert(OLD, Longer.class)).isEqualTo(new Longer(7, null, "Ada", 0));
    assertThat(mapper.convert(new Longer(7, List.of(OLD), "Ada", 36), User.class)).isEqualTo(OLD);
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
    assertThatThrownBy(() -> mapper.convert(new User(1L << 40, ""), Narrow.class))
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
    assertThat(mapper.convert(OLD, Tagged.class)).isEqualTo(new Tagged(7, "Ada"));
    if (mapper.equals(BothPaths.COMPACT)) {
      assertThat(mapper.convert(new Tagged(7, "Ada"), User.class)).isEqualTo(OLD);
    } else {
      assertThatThrownBy(() -> mapper.convert(new Tagged(7, "Ada"), User.class))
          .hasMessageContaining("@BinTag");
    }
  }

  @Test
  void namesTheSettingWhenTheSidesNumberDifferently() {
    assertThatThrownBy(() -> mapper.read(GO.write(OLD), User.class))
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
    byte[] bytes = mapper.write(new After.Card("1"), After.Payment.class);
    assertThatThrownBy(() -> mapper.read(bytes, Flat.class)).hasMessageContaining("same hierarchy");
    assertThat(mapper.read(bytes, Other.class)).isEqualTo(new Other(null));
  }

  @Test
  void refusesAnUnknownConstantOrVariant() {
    assertThatThrownBy(
            () -> mapper.convert(new After.Order(After.Status.HELD, null), Before.Order.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContainingAll("\"HELD\"", "$.status");
    assertThatThrownBy(
            () -> mapper.convert(new After.Order(null, new After.Cash(1)), Before.Order.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContainingAll("newer variant", "$.payment");
  }

  @Test
  void renamesAFieldWhoseNameTagIsPinned() {
    record Old(long id) {}
    record New(@BinTag(518880) long orderId, String note) {}
    assertReadEachOther(new Old(7), new New(7, null));
  }

  @Test
  void givesAPinnedTagItsValueWhenTheOldNameIsUsedAgain() {
    record Old(long id) {}
    record New(@BinTag(2) String id, @BinTag(518880) long orderId) {}
    assertThat(mapper.convert(new Old(7), New.class)).isEqualTo(new New(null, 7));
    assertThat(mapper.convert(new New("x", 7), Old.class)).isEqualTo(new Old(7));
  }

  @Test
  void losesAFieldThatIsRenamedWithoutATag() {
    record Renamed(long id, String title) {}
    assertThat(mapper.convert(OLD, Renamed.class)).isEqualTo(new Renamed(7, null));
  }

  @Test
  void takesANameInAnotherCase() {
    record Camel(String firstName) {}
    record Snake(String first_name) {}
    assertReadEachOther(new Camel("Ada"), new Snake("Ada"));
  }

  @Test
  void takesAnArrayAListAndASetForOneAnother() {
    record AsList(List<Long> ids) {}
    record AsSet(Set<Long> ids) {}
    @SuppressWarnings("ArrayRecordComponent")
    record AsArray(long[] ids) {}
    List<Long> ids = List.of(1000L, 1001L, 1003L, 1002L, 1005L);
    AsArray array = new AsArray(ids.stream().mapToLong(id -> id).toArray());
    assertReadEachOther(new AsList(ids), array);
    assertReadEachOther(new AsSet(new LinkedHashSet<>(ids)), array);
    assertThatThrownBy(() -> mapper.convert(new AsArray(new long[] {1, 2, 3, 1}), AsSet.class))
        .hasMessageContainingAll("twice", "$.ids[3]");
  }

  @Test
  void refusesAnyOtherChangeOfType() {
    record Retyped(String id, String name) {}
    assertThatThrownBy(() -> mapper.convert(OLD, Retyped.class)).hasMessageContaining("$.id");
    assertThatThrownBy(() -> mapper.convert(new Retyped("7", ""), User.class))
        .hasMessageContaining("$.id");
  }

  enum OldLevel {
    @BinTag(0)
    LOW,
    @BinTag(-1)
    HIGH
  }

  enum NewLevel {
    @BinTag(-1)
    LOW,
    @BinTag(0)
    BASIC
  }

  sealed interface OldPayment {}

  @BinTag(4)
  record Cheque(int cents) implements OldPayment {}

  sealed interface NewPayment {}

  @BinTag(4)
  record Check(int cents) implements NewPayment {}

  @Test
  void renamesATaggedConstantAndATaggedVariant() {
    record Old(List<OldLevel> levels, OldPayment payment) {}
    record New(List<NewLevel> levels, NewPayment payment) {}
    assertReadEachOther(
        new Old(List.of(OldLevel.LOW, OldLevel.HIGH, OldLevel.LOW), new Cheque(5)),
        new New(List.of(NewLevel.BASIC, NewLevel.LOW, NewLevel.BASIC), new Check(5)));
  }

  @Test
  void takesInTheShapesAndStringsOfASkippedField() {
    record Item(String label, After.Status status) {}
    record Full(String padding, List<Item> dropped, Item kept) {}
    record Narrow(Item kept) {}
    Item item = new Item("said twice", After.Status.HELD);
    assertThat(mapper.convert(new Full("x".repeat(600), List.of(item, item), item), Narrow.class))
        .isEqualTo(new Narrow(item));
  }
}
