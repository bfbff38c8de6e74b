package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinMapper;
import io.binformat.cli.Samples.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final byte[] EXAMPLE = Bin.marshalDescribed(Samples.EXAMPLE);

  @TempDir Path folder;

  @Test
  void dumpExplainsEveryByteOfTheExample() {
    String schema = Cli.schemaFile(folder, BinMapper.builder().build(), Example.class);
    assertThat(run(EXAMPLE, "dump", "--schema", schema).out())
        .isEqualTo(
            """
            offset  bytes                    path                    kind        value
                 0  19                       $                       type        struct
                 1  03                       $                       count       3 fields
                 2  14                       $.twenty                tag         20
                 3  05                       $.twenty                type        int32
                 4  14                       $.twenty                int32       20
                 5  32                       $.fifty                 tag         50
                 6  17 01 00 05              $.fifty                 type        []int32
                10  02                       $.fifty                 count       2 elements
                11  05                       $.fifty[0]              int32       5
                12  00                       $.fifty[1]              int32       0
                13  64                       $.hundred               tag         100
                14  18                       $.hundred               type        string
                15  09                       $.hundred               length      9 bytes
                16  41 20 68 75 6e 64 72 65  $.hundred               string      "A hundred"
                    64
            """);
  }

  @Test
  void dumpShowsWhatItUnderstoodAndMarksTheStop() {
    Cli result = run(Arrays.copyOf(EXAMPLE, 19), "dump");
    assertThat(result.out())
        .contains("$.#50[1]")
        .endsWith("    16  41 20 68                 ^ stopped here\n");
    result.assertFails(1, "The message is cut", "$.#100, byte 16");
  }

  @Test
  void saysWhatElseTheInputMayBe() {
    run("{\"a\":1}", "to-json").assertFails(1, "Accept: application/x-bin");
    run("", "to-json").assertFails(1, "The input is empty");
    run(Bin.marshal(Samples.EXAMPLE), "to-json")
        .assertFails(1, "the plain form needs its --schema");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dump", "to-json", "from-json"})
  void thePlainFormAsksForItsSchema(String command) {
    byte[] input = command.equals("from-json") ? new byte[] {'7'} : new byte[] {7};
    run(input, command, "--form", "plain").assertFails(2, "needs a --schema");
    String described = Cli.save(folder, Cli.schema("described", "int32"));
    run(input, command, "--form", "plain", "-s", described).assertFails(2, "needs a --schema");
    String plain = Cli.save(folder, Cli.schema("plain", "int32"));
    run(input, command, "--form", "described", "-s", plain).assertFails(2, "of the plain form");
    assertThat(run(input, command, "--form", "plain", "-s", plain).bytes()).isNotEmpty();
  }

  @Test
  void checkTellsByItsStatus() {
    String before = Cli.save(folder, Cli.schema("described", "A;struct A {;id: int32 = 1;}"));
    Cli wider = run(Cli.schema("described", "A;struct A {;id: int64 = 1;}"), "check", before, "-");
    assertThat(wider.text())
        .contains("A.id: widened from int32 to int64")
        .endsWith("Nothing breaks.");

    Cli retyped =
        run(Cli.schema("described", "A;struct A {;id: string = 1;}"), "check", before, "-");
    assertThat(retyped.out()).contains("Breaking changes:", "A.id: retyped", "To mend it");
    assertThat(retyped.status).isEqualTo(1);

    run("{}", "check", before, "-").assertFails(2, "Standard input is not a valid schema. Line 1");
    run("", "check", before, "missing.schema").assertFails(2, "Cannot read missing.schema");
    run(Cli.schema("plain", "int"), "check", "-", "-").assertFails(2, "Only one");
  }

  @Test
  void checkFollowsASchemaIntoTheCompactForm() {
    String before = Cli.save(folder, Cli.schema("described", "A;struct A {;id: int32 = 1;}"));
    assertThat(
            run(Cli.schema("compact", "A;struct A {;id: int32 = 1;}"), "check", before, "-").text())
        .contains("form: changed from described to compact")
        .endsWith("Nothing breaks.");
    Cli moved = run(Cli.schema("compact", "A;struct A {;id: int32 = 2;}"), "check", before, "-");
    assertThat(moved.out()).contains("new readers lose what old code sends");
    assertThat(moved.status).isEqualTo(1);
  }

  @Test
  void aCompactSchemaSaysWhetherNamesMatchAsInJson() {
    String type = Example.class.getName();
    assertThat(run("", "schema", "--form", "compact", type).text())
        .contains("form compact exact\n");
    assertThat(run("", "schema", "--form", "compact", "--rules", "fields", type).text())
        .contains("form compact\n");
  }

  @Test
  void replacesAnOutputFileOnlyByAWholeResult() throws IOException {
    Path output = Files.writeString(folder.resolve("out.bin"), "kept");
    run("1 [", "from-json", "--stream", "-o", output.toString()).assertFails(1, "Bad JSON");
    assertThat(output).hasContent("kept");
    assertThat(run("7", "from-json", "-o", output.toString()).bytes()).isEmpty();
    assertThat(output).hasBinaryContent(new byte[] {5, 7});
    run("7", "from-json", "-o", folder.resolve("no/such").toString())
        .assertFails(2, "Cannot write");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dump", "to-json", "from-json", "schema", "check", "go-struct"})
  void everyCommandHasHelpWithItsOwnExamples(String command) {
    assertThat(run("", "--help").text()).contains("Examples:", command);
    assertThat(run("", command, "--help").text()).contains("Examples:", "bin-cli.jar " + command);
  }

  @Test
  void refusesMisuseWithAShortMessage() {
    run("").assertFails(2, "--help");
    run("", "dump", "--colour").assertFails(2, "--colour", "bin-cli dump --help");
    run("", "dump", "--stream", "--concatenated").assertFails(2, "not both");
    run("", "dump", "--max-depth=0").assertFails(2, "at least 1");
    run("", "dump", folder.toString()).assertFails(2, "Cannot read");
  }

  @Test
  void escapesControlCharactersInErrors() {
    String schema = Cli.save(folder, Cli.schema("described", "A;struct A {;}"));
    run("{\"\\u001b[2J\":1}", "from-json", "-s", schema).assertFails(1, "(at $.\\u001b[2J)");
  }
}
