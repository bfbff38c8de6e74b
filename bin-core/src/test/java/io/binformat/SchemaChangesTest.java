package io.binformat;

import static io.binformat.SchemaTextTest.parse;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.internal.schema.Change;
import io.binformat.internal.schema.Comparison;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaChangesTest {
  private static final BinMapper DESCRIBED = BinMapper.builder().build();
  private static final BinMapper PLAIN = BinMapper.builder().form(Form.PLAIN).build();
  private static final BinMapper GO = BinMapper.builder().conventions(Conventions.GO).build();

  record User(long id, String name) {}

  record Tagged(@BinTag(1) long id, @BinTag(2) String email) {}

  /** What breaks, or the empty string. */
  private static String breaks(BinMapper mapper, Type before, Type after) {
    return breaks(BinSchema.of(mapper, before).toString(), BinSchema.of(mapper, after).toString());
  }

  private static String breaks(String before, String after) {
    return Comparison.of(parse(before), parse(after)).breaking().stream()
        .map(Change::toString)
        .collect(Collectors.joining("\n"));
  }

  @Test
  void passesAddedRemovedReorderedAndRespelledFields() {
    record More(boolean admin, String na_me, long id) {}
    record Fewer(long id) {}
    assertThat(breaks(DESCRIBED, User.class, More.class)).isEmpty();
    assertThat(breaks(DESCRIBED, User.class, Fewer.class)).isEmpty();
  }

  @Test
  void catchesARenameAndPassesItsMend() {
    record Renamed(@BinTag(518880) long id, String fullName) {}
    record Mended(@BinTag(518880) long key, String name) {}
    record Moved(long key, String name) {}
    assertThat(breaks(DESCRIBED, User.class, Renamed.class)).contains("seems renamed to fullName");
    assertThat(breaks(DESCRIBED, User.class, Moved.class)).contains("give key @BinTag(518880)");
    assertThat(DESCRIBED.read(DESCRIBED.write(new User(7, "a")), Moved.class).key()).isZero();

    assertThat(breaks(DESCRIBED, User.class, Mended.class)).isEmpty();
    assertThat(DESCRIBED.read(DESCRIBED.write(new User(7, "a")), Mended.class).key()).isEqualTo(7);
    assertThat(DESCRIBED.read(DESCRIBED.write(new Mended(7, "a")), User.class).id()).isEqualTo(7);
  }

  @Test
  void catchesAGainedTagWhichOnlyOldReadersSufferFrom() {
    record Gained(@BinTag(1) long id, String name) {}
    assertThat(breaks(DESCRIBED, User.class, Gained.class)).contains("old readers lose it");
    assertThat(DESCRIBED.read(DESCRIBED.write(new User(7, "a")), Gained.class).id()).isEqualTo(7);
    assertThat(DESCRIBED.read(DESCRIBED.write(new Gained(7, "a")), User.class).id()).isZero();
  }

  @Test
  void catchesAReusedARetypedAndASwappedTag() {
    record Reused(@BinTag(1) long id, @BinTag(2) String phone) {}
    record Retyped(@BinTag(1) String id, @BinTag(2) String email) {}
    record Swapped(@BinTag(2) long id, @BinTag(1) String email) {}
    assertThat(breaks(DESCRIBED, Tagged.class, Reused.class))
        .startsWith("Reused.phone: reuses the tag 2 of email.");
    assertThat(breaks(DESCRIBED, Tagged.class, Retyped.class))
        .startsWith("Retyped.id: retyped from int64 to string.");
    assertThat(breaks(DESCRIBED, Tagged.class, Swapped.class))
        .contains("its tag moved from 1 to 2, and email now has 1", "give it @BinTag(2)");
  }

  @Test
  void catchesAnInsertionButNotAnAppendUnderGoConventions() {
    record Inserted(long id, String title, String name) {}
    record Appended(long id, String name, String title) {}
    assertThat(breaks(GO, User.class, Inserted.class)).contains("its tag moved from 2 to 3");
    assertThat(breaks(GO, User.class, Appended.class)).isEmpty();
  }

  @Test
  void catchesEveryChangeOfShapeInThePlainForm() {
    record Appended(long id, String name, String title) {}
    record Fewer(long id) {}
    record Narrow(int id, String name) {}
    record Same(long id, String name) {}
    assertThat(breaks(PLAIN, User.class, Appended.class)).contains("title: was added");
    assertThat(breaks(PLAIN, User.class, Fewer.class)).contains("name: was removed");
    assertThat(breaks(PLAIN, Narrow.class, User.class)).contains("retyped from int32 to int64");
    assertThat(breaks(PLAIN, User.class, Same.class)).isEmpty();
  }

  @Test
  void catchesAClassThatIsReplacedByAnother() {
    record Size(boolean large) {}
    assertThat(breaks(DESCRIBED, User.class, Size.class))
        .startsWith("Size: shares no field with the old User");
  }

  @Test
  void catchesAChangeOfSettings() {
    String described = BinSchema.of(DESCRIBED, User.class).toString();
    assertThat(breaks(described, BinSchema.of(PLAIN, User.class).toString()))
        .startsWith("form: changed from described to plain.");
    assertThat(breaks(described, BinSchema.of(GO, User.class).toString()))
        .startsWith("conventions: changed from java to go.");
  }

  enum Two {
    A,
    B
  }

  enum Three {
    C,
    B,
    A
  }

  enum Numbered {
    @BinTag(1)
    A,
    @BinTag(2)
    B
  }

  enum Swapped {
    @BinTag(2)
    A,
    @BinTag(1)
    B
  }

  enum Reused {
    @BinTag(1)
    A,
    @BinTag(2)
    C
  }

  @Test
  void passesAnInsertedConstantAndCatchesARemovedOrMovedOne() {
    assertThat(breaks(DESCRIBED, Two.class, Three.class)).isEmpty();
    assertThat(breaks(PLAIN, Two.class, Three.class)).isEmpty();
    assertThat(breaks(DESCRIBED, Three.class, Two.class))
        .startsWith("Two.C: the constant was removed");
    assertThat(breaks(DESCRIBED, Two.class, Numbered.class))
        .contains("(enum by string) to Numbered (enum by int)");
    assertThat(breaks(DESCRIBED, Numbered.class, Swapped.class))
        .contains("its tag moved from 1 to 2");
    assertThat(breaks(DESCRIBED, Numbered.class, Reused.class))
        .contains("its tag 2 is reused for C");
  }

  sealed interface OneShape {
    record Circle(double radius) implements OneShape {}
  }

  sealed interface TwoShapes {
    record Circle(double radius) implements TwoShapes {}

    record Square(double side) implements TwoShapes {}
  }

  @Test
  void passesAnAddedVariantAndCatchesARemovedOne() {
    assertThat(breaks(DESCRIBED, OneShape.class, TwoShapes.class)).isEmpty();
    assertThat(breaks(DESCRIBED, TwoShapes.class, OneShape.class))
        .contains("Square: the variant was removed");
    assertThat(breaks(PLAIN, OneShape.class, TwoShapes.class)).contains("Square: was added");
    assertThat(breaks(DESCRIBED, OneShape.Circle.class, OneShape.class))
        .contains("(struct) to OneShape (oneof)");
  }

  @Test
  void looksThroughContainersAndRecursion() {
    record Node(Map<String, List<Node>> children, long size) {}
    record Next(Map<String, List<Next>> children, int size) {}
    assertThat(breaks(DESCRIBED, Next.class, Node.class)).isEmpty();
    assertThat(breaks(DESCRIBED, Node.class, Next.class)).startsWith("Next.size: retyped");
  }

  @Test
  void catchesABoxThatBecomesAPrimitive() {
    record Boxed(Long id, String name) {}
    assertThat(breaks(DESCRIBED, User.class, Boxed.class)).isEmpty();
    assertThat(breaks(DESCRIBED, Boxed.class, User.class)).contains("can no longer be null");
  }

  /** These marks come from an application's JSON rules. 518880 is the name tag of id. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{ | {; id: int = 518880 required | is new and required",
        "{; id: string = 1 | {; id: string = 1 required | is now required",
        "{; id: int = 1 | {; id: int = 1 required |",
        "{; id: int = 1 required | { | old readers require it",
        "{; id: int = 1 required | {; id: int = 1 required in | old readers require it",
        "closed { | closed {; id: int = 518880 | refuse unknown fields",
        "closed {; ignores id | closed {; id: int = 518880 |",
        "{; id: int = 518880 | closed { | refuses unknown fields",
        "{; id: int = 518880 | closed {; ignores id |",
        "{; others any | {; id: int = 518880; others any | refuse unknown fields",
        "{; others int | {; others bool | retyped from int to bool",
        "{; id: int = 518880 | {; key: int = 9 alias id | old readers lose it",
        "{; id: int = 1 | {; key: int = 1 alias id |",
        "{; key: int = 1 alias id | {; key: int = 1; id: int = 518880 | reuses the tag 518880 of key",
        "{; id: int = 1 retired | {; id: bool = 518880 | retyped from int to bool",
        "{; id: marshalled(B) = 1 | {; id: marshalled(C) = 1 | only renamed",
        "{; id: int = 1 | {; id: int = 1 reads string | retyped from int to string",
        "{; id: int = 518880 | {; key: int = 9; id: int = 518880 retired |",
      })
  void followsRequiredClosedAndAliases(String before, String after, String expected) {
    String start = "bin-schema 1;form described;conventions java;root A;struct A ";
    String breaks =
        breaks(
            (start + before + ";}").replace(';', '\n'), (start + after + ";}").replace(';', '\n'));
    if (expected == null) {
      assertThat(breaks).isEmpty();
    } else {
      assertThat(breaks).contains(expected, "To mend it");
    }
  }
}
