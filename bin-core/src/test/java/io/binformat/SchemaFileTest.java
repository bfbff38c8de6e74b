package io.binformat;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaFileTest {
  private final BinMapper mapper = BinMapper.builder().build();
  private Path file;

  record Address(String street) {}

  record First(@BinTag(1) long id, @BinTag(2) Address home) {}

  record Smaller(@BinTag(1) long id) {}

  @BeforeEach
  void commitTheFirstVersion(@TempDir Path folder) throws IOException {
    file = folder.resolve("user.schema");
    Files.writeString(file, BinSchema.of(mapper, First.class).toString());
  }

  private void verify(Class<?> type) {
    BinSchema.of(mapper, type).verify(file);
  }

  @Test
  void writesAMissingFileAndFailsOnce() {
    file = file.resolveSibling("new/user.schema");
    assertThatThrownBy(() -> verify(First.class))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(file.toString(), "Commit it");
    assertThat(file).hasContent(BinSchema.of(mapper, First.class).toString());
    verify(First.class);
  }

  @Test
  void leavesTheFileAloneOnABreakingChange() {
    record Broken(@BinTag(1) String id) {}
    assertThatThrownBy(() -> verify(Broken.class))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("Broken.id: retyped from int64 to string", "To mend it");
    assertThat(file).hasContent(BinSchema.of(mapper, First.class).toString());
  }

  @Test
  void leavesAnUpToDateFileAsItWasSaved() throws IOException {
    byte[] saved = Files.readString(file).replace("\n", "\r\n").getBytes(UTF_16);
    Files.write(file, saved);
    verify(First.class);
    assertThat(file).hasBinaryContent(saved);
  }

  @Test
  void guardsAFieldFromTheRunThatAddedIt() {
    record Added(@BinTag(1) long id, @BinTag(2) Address home, long age) {}
    record Retyped(@BinTag(1) long id, @BinTag(2) Address home, String age) {}
    verify(Added.class);
    assertThatThrownBy(() -> verify(Retyped.class)).hasMessageContaining("age: retyped");
  }

  @Test
  void catchesATagThatIsReusedVersionsAfterItsRemoval() throws IOException {
    record Larger(@BinTag(1) long id, @BinTag(3) String name) {}
    record Reused(@BinTag(1) long id, @BinTag(3) String name, @BinTag(2) Address work) {}
    verify(Smaller.class);
    verify(Larger.class);
    String recorded = Files.readString(file);
    assertThat(recorded).contains("  home: Address = 2 retired\n", "struct Address {");
    verify(Larger.class);
    assertThat(file).hasContent(recorded);
    assertThatThrownBy(() -> verify(Reused.class))
        .hasMessageContaining("Reused.work: reuses the tag 2 of home");
  }

  @Test
  void letsARetiredFieldComeBackOnlyAsItWas() {
    record Address(int street) {}
    record Replaced(@BinTag(1) long id, @BinTag(3) Address work) {}
    record Changed(@BinTag(1) long id, @BinTag(2) Address home) {}
    verify(Replaced.class);
    assertThatThrownBy(() -> verify(Changed.class)).hasMessageContaining("street: retyped");
    verify(First.class);
    assertThat(file).content().contains("  home: Address = 2\n", "work: Address.2 = 3 retired");
  }

  @Test
  void passesAfterTheEditsThatItsMessagesAskFor() throws IOException {
    record Place(String city) {}
    record Renamed(@BinTag(1) long key, @BinTag(2) Place home) {}
    assertThatThrownBy(() -> verify(Renamed.class))
        .hasMessageContainingAll(
            "change its name in the schema file", "add the word retired to the line of street");
    Files.writeString(
        file,
        Files.readString(file).replace("  id:", "  key:").replaceAll("street: .*", "$0 retired"));
    verify(Renamed.class);
    assertThat(file).content().contains("  city: string");
  }

  @Test
  void passesACompatibleChangeThatCannotBeRecorded() throws IOException {
    Files.createDirectory(file.resolveSibling("user.schema.new"));
    verify(Smaller.class);
    assertThat(file).hasContent(BinSchema.of(mapper, First.class).toString());
  }

  @Test
  void failsOnAFileThatIsNoSchemaAndKeepsIt() throws IOException {
    Files.writeString(file, "<<<<<<< HEAD");
    assertThatThrownBy(() -> verify(First.class))
        .hasMessageContaining("is not a valid schema. Line 1");
    assertThat(file).hasContent("<<<<<<< HEAD");
  }
}
