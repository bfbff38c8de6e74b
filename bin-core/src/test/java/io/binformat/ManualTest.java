package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Keeps the whole project's manual honest: its samples are in code that runs, and its links lead
 * somewhere.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern SAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");

  private static List<Path> files(String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(ROOT)) {
      return all.filter(
              path ->
                  path.toString().endsWith(suffix)
                      && !ROOT.relativize(path)
                          .toString()
                          .matches("(.*[/\\\\])?(target|node_modules)[/\\\\].*"))
          .toList();
    }
  }

  /** Without layout, which the formatter and the page each choose for themselves. */
  private static String squeezed(String code) {
    return code.replaceAll("(?m)^\\s*import .*$", "").replaceAll("\\s", "");
  }

  @Test
  void takesEverySampleFromTheCode() throws IOException {
    List<String> sources = new ArrayList<>();
    for (Path source : files(".java")) {
      sources.add(squeezed(Files.readString(source)));
    }
    List<String> parts = new ArrayList<>();
    for (Path page : files(".md")) {
      SAMPLE
          .matcher(Files.readString(page))
          .results()
          .forEach(sample -> parts.addAll(List.of(sample.group(1).split("\n\n"))));
    }
    assertThat(parts)
        .isNotEmpty()
        .filteredOn(part -> sources.stream().noneMatch(source -> source.contains(squeezed(part))))
        .isEmpty();
  }

  @Test
  void linksOnlyToFilesThatExist() throws IOException {
    List<Path> targets = new ArrayList<>();
    for (Path page : files(".md")) {
      LOCAL_LINK
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
    }
    assertThat(targets).isNotEmpty().filteredOn(Files::notExists).isEmpty();
  }
}
