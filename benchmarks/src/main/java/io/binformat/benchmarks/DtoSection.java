package io.binformat.benchmarks;

import io.binformat.benchmarks.dto.Feature;
import io.binformat.benchmarks.dto.Jackson;
import io.binformat.benchmarks.dto.PublicDto;
import io.binformat.benchmarks.dto.Row;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Chooses the rows of a {@link DtoReport}, and gives each Jackson a JVM of its own, as it has in an
 * application. It reads the properties {@code jackson}, {@code rows} and {@code seconds}.
 */
final class DtoSection {
  private static final int DEFAULT_SECONDS = 85;

  private DtoSection() {}

  /** Measures in this JVM, which suits a profiler. Takes a section, and 3 or 2. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      throw new IllegalArgumentException("Expected a section and a Jackson, such as: features 3");
    }
    Jackson jackson = jacksons(arguments[1]).get(0);
    List<Row> rows = rows(arguments[0], jackson);
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("None of these rows runs on Jackson " + jackson.number);
    }
    DtoReport.print(rows, jackson, Duration.ofSeconds(seconds()));
  }

  static void print(String section) {
    for (Jackson jackson : jacksons(System.getProperty("jackson", ""))) {
      if (rows(section, jackson).isEmpty()) {
        continue;
      }
      String table =
          Programs.output(
              Programs.java(
                  "-Xms1g",
                  "-Xmx1g",
                  "-XX:+UseG1GC",
                  "-XX:+AlwaysPreTouch",
                  "-Dfile.encoding=UTF-8",
                  "-Dstdout.encoding=UTF-8",
                  "-Drows=" + System.getProperty("rows", ""),
                  "-Dseconds=" + seconds(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  DtoSection.class.getName(),
                  section,
                  jackson.number));
      System.out.println("\n" + table);
    }
  }

  private static List<Row> rows(String section, Jackson jackson) {
    return chosen(System.getProperty("rows", ""), allRows(section), Row::name).stream()
        .filter(row -> row.runsOn(jackson))
        .toList();
  }

  private static List<Row> allRows(String section) {
    return switch (section) {
      case "features" -> List.of(Feature.values());
      case "libraries" -> List.of(PublicDto.values());
      default ->
          throw new IllegalArgumentException("Expected features or libraries, not " + section);
    };
  }

  private static List<Jackson> jacksons(String numbers) {
    return chosen(numbers, List.of(Jackson.values()), jackson -> jackson.number);
  }

  private static int seconds() {
    return Integer.getInteger("seconds", DEFAULT_SECONDS);
  }

  /** Those that a list with commas names, or all for an empty one. */
  private static <T> List<T> chosen(String names, List<T> all, Function<T, String> nameOf) {
    if (names.isEmpty()) {
      return all;
    }
    List<String> known = all.stream().map(nameOf).map(n -> n.toLowerCase(Locale.ROOT)).toList();
    List<T> chosen = new ArrayList<>();
    for (String name : names.split(",", -1)) {
      int index = known.indexOf(name);
      if (index < 0) {
        throw new IllegalArgumentException("Expected one of " + known + ", not " + name);
      }
      chosen.add(all.get(index));
    }
    return chosen;
  }
}
