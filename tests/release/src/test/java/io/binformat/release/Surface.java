package io.binformat.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.springframework.asm.ClassReader;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a built checkout offers to programs: classes, properties, commands and flags. */
record Surface(Path checkout) {
  private static final List<String> PUBLISHED =
      List.of(
          "bin-core",
          "bin-gob",
          "bin-jackson",
          "bin-kafka",
          "bin-spring-web",
          "bin-spring-redis",
          "bin-spring-kafka",
          "bin-spring-boot-starter",
          "bin-cli");
  private static final Pattern COMMAND_ROW = Pattern.compile("(?m)^  ([a-z][a-z-]*)  ");
  private static final Pattern FLAG_ROW = Pattern.compile("(?m)^ {2,6}(?:(-\\w+), )?(--?[\\w-]+)");

  /** Writes a jar of the public classes outside the internal packages, with what they nest. */
  void writeApi(Path jar) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String module : PUBLISHED) {
        for (String file : filesOf(module)) {
          if (isApi(module, file)) {
            ZipEntry entry = new ZipEntry(file);
            entry.setTime(0);
            zip.putNextEntry(entry);
            Files.copy(classes(module).resolve(file), zip);
          }
        }
      }
    }
  }

  /** A line for each property, each command, and each flag of each command. */
  SortedSet<String> options() throws IOException {
    SortedSet<String> options = new TreeSet<>();
    for (String module : PUBLISHED) {
      Path metadata = classes(module).resolve("META-INF/spring-configuration-metadata.json");
      if (Files.exists(metadata)) {
        for (JsonNode property : new JsonMapper().readTree(metadata).get("properties")) {
          options.add(property.get("name").asString());
        }
      }
    }
    String overview = help();
    addFlags(options, "bin-cli", overview);
    for (String command : COMMAND_ROW.matcher(overview).results().map(m -> m.group(1)).toList()) {
      options.add("bin-cli " + command);
      addFlags(options, "bin-cli " + command, help(command));
    }
    return options;
  }

  private static void addFlags(SortedSet<String> options, String command, String help) {
    FLAG_ROW
        .matcher(help.substring(0, help.indexOf("Examples:")))
        .results()
        .flatMap(row -> Stream.of(row.group(1), row.group(2)))
        .filter(flag -> flag != null)
        .forEach(flag -> options.add(command + " " + flag));
  }

  private static String help(String... command) throws IOException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-XX:TieredStopAtLevel=1", "io.binformat.cli.Main"));
    line.addAll(List.of(command));
    line.add("--help");
    ProcessBuilder process = new ProcessBuilder(line).redirectErrorStream(true);
    process.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return new String(process.start().getInputStream().readAllBytes(), UTF_8);
  }

  private boolean isApi(String module, String file) throws IOException {
    if (!file.endsWith(".class") || file.endsWith("-info.class") || file.contains("/internal/")) {
      return false;
    }
    // Read and not loaded, since it may extend a class of an optional library.
    Path outermost = classes(module).resolve(file.replaceFirst("[$.].*", ".class"));
    return Modifier.isPublic(new ClassReader(Files.readAllBytes(outermost)).getAccess());
  }

  private List<String> filesOf(String module) throws IOException {
    try (Stream<Path> files = Files.walk(classes(module))) {
      return files
          .map(file -> classes(module).relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }

  private Path classes(String module) {
    return checkout.resolve(module).resolve("target/classes");
  }
}
