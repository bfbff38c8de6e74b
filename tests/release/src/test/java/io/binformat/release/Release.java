package io.binformat.release;

import io.binformat.BinSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The folder in which one release is recorded. {@code .ci/record-release} adds the next. */
record Release(Path folder) {
  /** Its fields hold every sample, so that one schema file describes them all. */
  record Everything(
      Samples.Boxes boxes,
      Samples.Kinds kinds,
      Samples.Texts texts,
      Samples.Moments moments,
      Samples.ArraysOf arrays,
      Samples.Containers containers,
      Samples.Absent absent,
      Samples.Untyped untyped,
      Samples.Drawing drawing,
      Samples.Stock stock) {}

  static List<Release> all() throws IOException {
    return list(Path.of("src/test/resources/releases")).stream().map(Release::new).toList();
  }

  /** Records what is on the class path. The arguments are its checkout, and the new folder. */
  public static void main(String[] arguments) throws Exception {
    Surface surface = new Surface(Path.of(arguments[0]));
    Release release = new Release(Files.createDirectory(Path.of(arguments[1])));
    surface.writeApi(release.api());
    Files.write(release.options(), surface.options());

    List<String> lines = new ArrayList<>();
    Message.all(true)
        .forEach(
            (name, each) -> lines.add(name + " " + HexFormat.of().formatHex(each.writer().get())));
    Files.write(release.folder.resolve("messages.txt"), lines);

    Path schemas = Files.createDirectory(release.folder.resolve("schemas"));
    for (var mapper : Message.mappers(true).entrySet()) {
      Files.writeString(
          schemas.resolve(mapper.getKey() + ".schema"),
          BinSchema.of(mapper.getValue(), Everything.class).toString());
    }
  }

  Path api() {
    return folder.resolve("api.jar");
  }

  Path options() {
    return folder.resolve("options.txt");
  }

  Map<String, byte[]> messages() throws IOException {
    Map<String, byte[]> messages = new LinkedHashMap<>();
    for (String line : Files.readAllLines(folder.resolve("messages.txt"))) {
      int space = line.indexOf(' ');
      messages.put(line.substring(0, space), HexFormat.of().parseHex(line.substring(space + 1)));
    }
    return messages;
  }

  List<Path> schemas() throws IOException {
    return list(folder.resolve("schemas"));
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
