package io.binformat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.binformat.BinMapper;
import io.binformat.BinSchema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** One run of the command line in this process. */
final class Cli {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  final int status;

  private Cli(byte[] in, String... arguments) {
    status = Main.run(new Console(new ByteArrayInputStream(in), out, err, () -> false), arguments);
  }

  static Cli run(byte[] in, String... arguments) {
    return new Cli(in, arguments);
  }

  static Cli run(String in, String... arguments) {
    return new Cli(in.getBytes(UTF_8), arguments);
  }

  /** The output of a run that must have succeeded. */
  byte[] bytes() {
    assertThat(status).as(err()).isZero();
    return out.toByteArray();
  }

  String text() {
    return new String(bytes(), UTF_8).strip();
  }

  String out() {
    return out.toString(UTF_8);
  }

  String err() {
    return err.toString(UTF_8);
  }

  void assertFails(int expectedStatus, String... parts) {
    assertThat(err()).contains(parts).doesNotContain("Exception", "\tat ");
    assertThat(status).as(err()).isEqualTo(expectedStatus);
  }

  /** The bytes in the second column of a dump. */
  static byte[] dumpedBytes(String dump) {
    StringBuilder hex = new StringBuilder();
    dump.lines().skip(1).forEach(line -> hex.append(line, 8, Math.min(line.length(), 31)));
    return HexFormat.of().parseHex(hex.toString().replace(" ", ""));
  }

  static String schemaFile(Path folder, BinMapper mapper, Type type) {
    return save(folder, BinSchema.of(mapper, type).toString());
  }

  /** A schema from its lines after the word root, with semicolons for line ends. */
  static String schema(String form, String rest) {
    return ("bin-schema 1;form " + form + ";conventions java;root " + rest).replace(';', '\n');
  }

  static String save(Path folder, String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "", ".txt"), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file of the folder beside the repository, or else the test is skipped. */
  static Path shared(String name) {
    Path path = Path.of("../../shared").resolve(name);
    assumeTrue(Files.exists(path), "There is no " + path);
    return path;
  }
}
