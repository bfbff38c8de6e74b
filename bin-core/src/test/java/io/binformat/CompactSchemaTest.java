package io.binformat;

import static io.binformat.SchemaTextTest.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.internal.schema.Change;
import io.binformat.internal.schema.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the verdicts on names and tags, within the compact form and across forms, to real mappers.
 */
class CompactSchemaTest {
  private static final BinMapper DESCRIBED = BinMapper.builder().build();
  private static final BinMapper COMPACT = BinMapper.builder().form(Form.COMPACT).build();
  private static final int TAG_OF_ID = 518880;

  // Versions of one class, whose id is always 7 and whose size is always 9.

  record Bare(long id, long size) {}

  record Reordered(long size, long id) {}

  record Respelled(long i_d, long size) {}

  record Renamed(long key, long size) {}

  record Pinned(@BinTag(TAG_OF_ID) long key, long size) {}

  record Numbered(@BinTag(1) long id, @BinTag(2) long size) {}

  record Renumbered(@BinTag(3) long id, @BinTag(2) long size) {}

  record Swapped(@BinTag(2) long id, @BinTag(1) long size) {}

  private static final List<Record> CLASSES =
      List.of(
          new Bare(7, 9),
          new Reordered(9, 7),
          new Respelled(7, 9),
          new Numbered(7, 9),
          new Renumbered(7, 9),
          new Swapped(7, 9));

  private static final List<Record> RENAMES = List.of(new Renamed(7, 9), new Pinned(7, 9));

  // Versions of one enum.

  enum ByName {
    LOW,
    HIGH
  }

  enum InLowerCase {
    low,
    high
  }

  enum ByTag {
    @BinTag(1)
    LOW,
    @BinTag(2)
    HIGH
  }

  enum ByOtherTags {
    @BinTag(3)
    LOW,
    @BinTag(4)
    HIGH
  }

  enum BySwappedTags {
    @BinTag(2)
    LOW,
    @BinTag(1)
    HIGH
  }

  private static final List<Enum<?>> CONSTANTS =
      List.of(ByName.LOW, InLowerCase.low, ByTag.LOW, ByOtherTags.LOW, BySwappedTags.LOW);

  // Versions of one hierarchy.

  sealed interface Figure {
    record Dot(long size) implements Figure {}
  }

  sealed interface NumberedFigure {
    @BinTag(1)
    record Dot(long size) implements NumberedFigure {}
  }

  sealed interface RenamedFigure {
    record Spot(long size) implements RenamedFigure {}
  }

  record Holder(Figure figure) {}

  record NumberedHolder(NumberedFigure figure) {}

  record RenamedHolder(RenamedFigure figure) {}

  private static final List<Record> HIERARCHIES =
      List.of(
          new Holder(new Figure.Dot(9)),
          new NumberedHolder(new NumberedFigure.Dot(9)),
          new RenamedHolder(new RenamedFigure.Spot(9)));

  private static String breaks(String before, String after) {
    return Comparison.of(parse(before), parse(after)).breaking().stream()
        .map(Change::toString)
        .collect(Collectors.joining("\n"));
  }

  private static String breaks(BinMapper oldMapper, Object was, BinMapper newMapper, Object is) {
    return breaks(
        BinSchema.of(oldMapper, was.getClass()).toString(),
        BinSchema.of(newMapper, is.getClass()).toString());
  }

  private static boolean arrives(BinMapper writer, Object sent, BinMapper reader, Object meant) {
    try {
      return meant.equals(reader.read(writer.write(sent), meant.getClass()));
    } catch (BinException.Mismatch | BinException.Malformed refused) {
      return false;
    }
  }

  @ParameterizedTest
  @CsvSource({"COMPACT, COMPACT", "DESCRIBED, COMPACT", "COMPACT, DESCRIBED"})
  void passesExactlyTheVersionsThatReadEachOther(Form oldForm, Form newForm) {
    BinMapper oldMapper = oldForm == Form.COMPACT ? COMPACT : DESCRIBED;
    BinMapper newMapper = newForm == Form.COMPACT ? COMPACT : DESCRIBED;
    SoftAssertions all = new SoftAssertions();
    BiConsumer<Object, Object> check =
        (was, is) -> {
          String breaks = breaks(oldMapper, was, newMapper, is);
          all.assertThat(breaks.isEmpty())
              .as("%s to %s: %s", was.getClass(), is.getClass(), breaks)
              .isEqualTo(
                  arrives(oldMapper, was, newMapper, is) && arrives(newMapper, is, oldMapper, was));
        };
    for (List<?> versions : List.of(CLASSES, CONSTANTS, HIERARCHIES)) {
      versions.forEach(was -> versions.forEach(is -> check.accept(was, is)));
    }
    RENAMES.forEach(is -> check.accept(new Bare(7, 9), is));
    all.assertAll();
  }

  @ParameterizedTest
  @CsvSource({"COMPACT, COMPACT", "DESCRIBED, COMPACT", "COMPACT, DESCRIBED"})
  void passesNothingThatFailsUnderGoConventions(Form oldForm, Form newForm) {
    BinMapper oldMapper = BinMapper.builder().conventions(Conventions.GO).form(oldForm).build();
    BinMapper newMapper = oldMapper.toBuilder().form(newForm).build();
    for (Object was : CLASSES) {
      assertThat(breaks(oldMapper, was, newMapper, was)).isEmpty();
      for (Object is : CLASSES) {
        if (breaks(oldMapper, was, newMapper, is).isEmpty()) {
          assertThat(
                  arrives(oldMapper, was, newMapper, is) && arrives(newMapper, is, oldMapper, was))
              .as("%s to %s", was, is)
              .isTrue();
        }
      }
    }
  }

  @Test
  void aFileMovesToTheCompactFormAndKeepsItsHistory(@TempDir Path folder) throws IOException {
    record Reusing(@BinTag(3) long id, @BinTag(2) long size, @BinTag(1) long count) {}
    Path file = folder.resolve("a.schema");
    Files.writeString(file, BinSchema.of(DESCRIBED, Numbered.class).toString());
    assertThatThrownBy(() -> BinSchema.of(COMPACT, Renumbered.class).verify(file))
        .hasMessageContaining("new readers lose what old code sends");

    BinSchema.of(COMPACT, Numbered.class).verify(file);
    BinSchema.of(COMPACT, Renumbered.class).verify(file);
    assertThat(file)
        .content()
        .contains("form compact\n", "id: int64 = 3\n", "id: int64 = 1 retired");
    assertThatThrownBy(() -> BinSchema.of(COMPACT, Reusing.class).verify(file))
        .hasMessageContaining("reuses the tag 1 of id");
  }

  @Test
  void notesAMoveBetweenTheFormsAndRefusesOneFromPlain() {
    String compact = BinSchema.of(COMPACT, Bare.class).toString();
    assertThat(
            Comparison.of(parse(BinSchema.of(DESCRIBED, Bare.class).toString()), parse(compact))
                .compatible())
        .singleElement()
        .asString()
        .startsWith("form: changed from described to compact");
    assertThat(breaks(compact.replace("compact", "plain"), compact))
        .startsWith("form: changed from plain to compact");
  }

  /** These marks come from an application's JSON rules. 518880 is the name tag of id. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compact | {; id: int = 518880 | {; ID: int = 518880 |",
        "compact exact | {; id: int = 518880 | {; ID: int = 518880 | by its exact name",
        "compact exact | {; id: int = 518880 | {; key: int = 518880 |",
        "compact | {; others any | {; id: int = 518880; others any |",
        "compact | {; others bool | {; id: int = 518880; others bool | refuse unknown fields",
        "compact | closed { | closed {; id: int = 518880 | refuse unknown fields",
        "compact | closed {; ignores id | closed {; id: int = 7 |",
        "compact | {; key: int = 1 alias id | {; key: int = 1; id: int = 2 | is taken for the old key",
        "compact | {; id: int = 1 retired | {; id: bool = 2 | retyped from int to bool",
      })
  void followsExactNamesClosedClassesAndAliases(
      String form, String before, String after, String expected) {
    String start = "bin-schema 1;form " + form + ";conventions java;root A;struct A ";
    String was = (start + before + ";}").replace(';', '\n');
    String breaks = breaks(was, (start + after + ";}").replace(';', '\n'));
    assertThat(parse(was).toString()).contains("form " + form + "\n");
    if (expected == null) {
      assertThat(breaks).isEmpty();
    } else {
      assertThat(breaks).contains(expected, "To mend it");
    }
  }
}
