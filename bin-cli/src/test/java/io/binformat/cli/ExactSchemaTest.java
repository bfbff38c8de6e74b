package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Format;
import io.binformat.jackson.internal.JsonSource;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Holds check's verdicts under the JSON rules to what a Spring application does in the compact
 * form.
 */
class ExactSchemaTest {
  private static final Format COMPACT =
      JsonSource.of(new JsonMapper(), null).compact(BinMapper.builder().build());

  record Bare(Long id, Long size) {}

  record Respelled(Long iD, Long size) {}

  record Aliased(@JsonAlias("id") Long key, Long size) {}

  record Pinned(@BinTag(518880) Long key, Long size) {}

  record Numbered(@BinTag(1) Long id, @BinTag(2) Long size) {}

  record Renumbered(@BinTag(3) Long id, @BinTag(2) Long size) {}

  record Swapped(@BinTag(2) Long id, @BinTag(1) Long size) {}

  private static boolean arrives(Object sent, Object meant) {
    byte[] bytes = COMPACT.write(sent, null);
    try {
      return meant.equals(COMPACT.read(bytes, BodyType.of(JavaType.of(meant.getClass()))));
    } catch (JacksonException refused) {
      return false;
    }
  }

  private static String schema(Object value) {
    return run("", "schema", "--form", "compact", value.getClass().getName()).text();
  }

  @Test
  void passesExactlyTheVersionsThatReadEachOther(@TempDir Path folder) {
    List<Record> versions =
        List.of(
            new Bare(7L, 9L),
            new Numbered(7L, 9L),
            new Respelled(7L, 9L),
            new Aliased(7L, 9L),
            new Pinned(7L, 9L),
            new Renumbered(7L, 9L),
            new Swapped(7L, 9L));
    List<String> schemas = versions.stream().map(ExactSchemaTest::schema).toList();
    for (Record was : versions.subList(0, 2)) {
      String before = Cli.save(folder, schemas.get(versions.indexOf(was)));
      for (Record is : versions) {
        Cli check = run(schemas.get(versions.indexOf(is)), "check", before, "-");
        assertThat(check.status)
            .as("%s to %s: %s", was, is, check.out())
            .isEqualTo(arrives(was, is) && arrives(is, was) ? 0 : 1);
      }
    }
  }
}
