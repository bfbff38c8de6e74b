package io.binformat.jackson.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** A message with its meaning as JSON text, or with none if it is an error. */
record Vector(String name, String hex, String json, Boolean error) {
  static List<Vector> all() {
    try {
      return Files.readAllLines(file()).stream()
          .map(line -> JsonMapper.shared().readValue(line, Vector.class))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tests run in the module, and the fuzzer further down. */
  private static Path file() {
    Path file = Path.of("bin-core/src/test/resources/vectors/compact.jsonl");
    Path root = Path.of("").toAbsolutePath();
    while (Files.notExists(root.resolve(file))) {
      root = root.getParent();
    }
    return root.resolve(file);
  }

  static List<Vector> valid() {
    return all().stream().filter(vector -> vector.json != null).toList();
  }

  static List<Vector> invalid() {
    return all().stream().filter(vector -> vector.json == null).toList();
  }

  byte[] bytes() {
    return CompactApp.hex(hex);
  }
}
