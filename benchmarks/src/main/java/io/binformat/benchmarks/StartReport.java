package io.binformat.benchmarks;

import io.binformat.benchmarks.peers.Library;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/** What the first call costs in a new JVM. */
final class StartReport {
  private static final int RUNS = 5;
  private static final int WIDE_FIELDS = 1_000;

  private StartReport() {}

  static void print() throws IOException {
    Path folder = compileWideClass();
    Table.print(
        "Set-up, first write and first read in a new JVM, in milliseconds.",
        List.of(
            Library.JSON,
            Library.FORY_JSON,
            Library.PROTOBUF,
            Library.KRYO,
            Library.FORY,
            Library.JSONB,
            Library.COMPACT,
            Library.GENERATED_LANE),
        library -> library.label,
        List.of(false, true),
        wide -> wide ? "a class of 1,000 fields" : "media",
        (library, wide) ->
            !wide
                ? millis(folder, library.name())
                : library == Library.COMPACT ? millis(folder, library.name(), "Wide") : "");
    Files.delete(folder.resolve("Wide.java"));
    Files.delete(folder.resolve("Wide.class"));
    Files.delete(folder);
  }

  private static Path compileWideClass() throws IOException {
    List<String> types = List.of("int", "String", "long", "double");
    String source =
        IntStream.range(0, WIDE_FIELDS)
            .mapToObj(i -> "public " + types.get(i % types.size()) + " field" + i + ";")
            .collect(Collectors.joining("\n", "public class Wide {\n", "}"));
    Path folder = Files.createTempDirectory("bin-benchmark");
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            null,
            "-proc:none",
            Files.writeString(folder.resolve("Wide.java"), source).toString());
    return folder;
  }

  private static String millis(Path classes, String... arguments) {
    List<String> command =
        new ArrayList<>(
            Programs.java(
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + classes,
                FirstCall.class.getName()));
    command.addAll(List.of(arguments));
    return Table.count(
        Jmh.median(
                IntStream.range(0, RUNS)
                    .mapToDouble(run -> Double.parseDouble(Programs.output(command))))
            / 1e6);
  }
}
