package io.binformat.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.binformat.BinMapper;
import io.binformat.BinSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release wrote opens whole, and what is written today opens in that release. */
class ReleasedBytesTest {
  @TestFactory
  List<DynamicTest> readsAndWritesTheSameMessages() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (boolean generateCodecs : List.of(true, false)) {
      Map<String, Message> today = Message.all(generateCodecs);
      for (Release release : Release.all()) {
        release
            .messages()
            .forEach(
                (name, bytes) -> {
                  String title =
                      "%s of %s, generateCodecs=%s"
                          .formatted(name, release.folder().getFileName(), generateCodecs);
                  tests.add(dynamicTest(title, () -> check(title, today.get(name), bytes)));
                });
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void check(String title, Message message, byte[] released) {
    Object read = message.reader().apply(released);
    if (message.value() instanceof Samples.ArraysOf || message.value() instanceof Samples.Stock) {
      // These two have no equals that looks at what they hold.
      assertThat(read)
          .as(title)
          .usingRecursiveComparison()
          .withEqualsForType(Double::equals, Double.class)
          .withEqualsForType(Float::equals, Float.class)
          .isEqualTo(message.value());
    } else {
      assertThat(read).as(title).isEqualTo(message.value());
    }
    // A later release may pick another of the compact form's spellings.
    if (!title.startsWith("compact-")) {
      assertThat(HexFormat.of().formatHex(message.writer().get()))
          .as(title)
          .isEqualTo(HexFormat.of().formatHex(released));
    }
  }

  @ParameterizedTest
  @MethodSource("io.binformat.release.Release#all")
  void findsNoChangeInItsSchemaFiles(Release release, @TempDir Path temp) throws IOException {
    Map<String, BinMapper> mappers = Message.mappers(true);
    assertThat(release.schemas()).isNotEmpty();
    for (Path released : release.schemas()) {
      String name = released.getFileName().toString();
      Path copy = Files.copy(released, temp.resolve(name));

      BinSchema.of(mappers.get(name.replace(".schema", "")), Release.Everything.class).verify(copy);

      assertThat(copy).hasSameTextualContentAs(released);
    }
  }
}
