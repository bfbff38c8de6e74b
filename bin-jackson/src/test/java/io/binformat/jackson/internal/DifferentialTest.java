package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinMapper;
import io.binformat.internal.model.JavaType;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON, the chosen lane and the Jackson lane agree on the tree written, on the object read, and on
 * whether each fails. {@code -Ddifferential.cases=50000} runs so many on each Jackson.
 */
class DifferentialTest {
  private static final int CLASSES = 40;
  private static final int CASES_PER_MAPPER = 50;
  private static final int MAPPERS_PER_COMPILATION = 15;
  private static final String FAILS = "fails";

  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> disagreements = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void agreesWithJson(Version version, @TempDir Path folder) throws Exception {
    int mappers = Integer.getInteger("differential.cases", 1_500) / CASES_PER_MAPPER;
    RandomClasses.Compiled compiled = null;
    for (int i = 0; i < mappers && disagreements.size() < 20; i++) {
      long seed = Long.getLong("differential.seed", 0) + i;
      if (i % MAPPERS_PER_COMPILATION == 0) {
        Path own = Files.createDirectory(folder.resolve("classes" + i));
        compiled = RandomClasses.compile(seed, CLASSES, version, own);
      }
      run(version, compiled, seed);
    }
    System.out.println(version + ": " + counts);
    assertThat(disagreements).isEmpty();
    for (String step : List.of("write", "read")) {
      assertThat(counts.get(step + " GENERATED")).isGreaterThan(counts.get(step + " JACKSON") / 3);
    }
  }

  private void run(Version version, RandomClasses.Compiled compiled, long seed) {
    Random random = randomFor(seed);
    RandomMappers.SetUp setUp = RandomMappers.next(version, random);
    App app = setUp.app().under(random.nextInt(5) == 0 ? compiled.view() : null);
    BinMapper settings = BinMapper.builder().generateCodecs(random.nextInt(4) > 0).build();
    Trial trial =
        new Trial(
            app,
            () -> RandomMappers.next(version, randomFor(seed)).app().under(app.view()),
            app.rules().lanes(settings, app.view()),
            JacksonLanes.of(app.rules(), settings, app.view()),
            "seed " + seed + ", " + setUp.names() + ", view " + app.view(),
            compiled.source());
    RandomInstances instances = new RandomInstances(random, compiled.classes());
    for (int i = 0; i < CASES_PER_MAPPER; i++) {
      List<Class<?>> classes = compiled.classes();
      Class<?> type = classes.get(random.nextInt(classes.size()));
      // Another class has some of the same names, with other types, in another order.
      int dice = random.nextInt(10);
      Class<?> target =
          dice < 7 ? type : dice < 9 ? classes.get(random.nextInt(classes.size())) : Object.class;
      trial.compare(instances.next(JavaType.of(type), 0), target);
    }
  }

  private static Random randomFor(long seed) {
    return new Random(seed * 0x9e3779b97f4a7c15L);
  }

  private final class Trial {
    private final App app;
    private final Supplier<App> fresh;
    private final Lanes chosen;
    private final Lanes jackson;
    private final String description;
    private final String source;

    Trial(
        App app,
        Supplier<App> fresh,
        Lanes chosen,
        Lanes jackson,
        String description,
        String source) {
      this.app = app;
      this.fresh = fresh;
      this.chosen = chosen;
      this.jackson = jackson;
      this.description = description;
      this.source = source;
    }

    void compare(Object value, Class<?> target) {
      String json = outcome(() -> app.json(value));
      String tree = json.equals(FAILS) ? FAILS : outcome(() -> tokens(json));
      List<byte[]> messages = new ArrayList<>();
      for (Lanes lanes : List.of(chosen, jackson)) {
        String written =
            outcome(
                () -> {
                  byte[] bytes =
                      lanes.write(value, null, null, count(lanes, "write"), Arrays::copyOf);
                  messages.add(bytes);
                  return tokens(CompactApp.meaning(bytes));
                });
        if (!written.equals(tree) && jsonDiffersFromItself(value, json)) {
          counts.merge("JSON differs from itself", 1, Integer::sum);
          return;
        }
        check(lanes, "writes", written, tree, value.getClass(), json);
      }
      if (tree.equals(FAILS)) {
        counts.merge("JSON cannot write", 1, Integer::sum);
        return;
      }
      String expected = outcome(() -> Snapshot.of(app.fromJson(json, target)));
      counts.merge(expected.equals(FAILS) ? "JSON cannot read" : "JSON reads", 1, Integer::sum);
      for (int i = 0; i < messages.size(); i++) {
        byte[] bytes = messages.get(i);
        for (Lanes lanes : List.of(chosen, jackson)) {
          Consumer<Lanes.Lane> taken =
              i == 0 && !expected.equals(FAILS) ? count(lanes, "read") : lane -> {};
          String read =
              outcome(() -> Snapshot.of(lanes.read(bytes, 0, bytes.length, target, null, taken)));
          check(lanes, "reads message " + i + " as", read, expected, target, json);
        }
      }
    }

    /** Jackson caches serializers that are half built, so a result may depend on earlier calls. */
    private boolean jsonDiffersFromItself(Object value, String json) {
      return !json.equals(outcome(() -> app.json(value)))
          || !json.equals(outcome(() -> fresh.get().json(value)));
    }

    private Consumer<Lanes.Lane> count(Lanes lanes, String step) {
      return lanes.equals(chosen)
          ? lane -> counts.merge(step + " " + lane, 1, Integer::sum)
          : lane -> {};
    }

    private void check(
        Lanes lanes, String verb, String actual, String expected, Class<?> type, String json) {
      if (!actual.equals(expected)) {
        int at = source.indexOf(" " + type.getSimpleName(), source.indexOf("Sku {}"));
        disagreements.add(
            "%n%s: the %s lane %s%n  %s%nand JSON%n  %s%nfor %s, %s%n%s"
                .formatted(
                    description,
                    lanes.equals(chosen) ? "chosen" : "Jackson",
                    verb,
                    actual,
                    expected,
                    type,
                    json,
                    source.substring(Math.max(at - 150, 0), Math.min(at + 500, source.length()))));
      }
    }
  }

  private static String outcome(Callable<String> step) {
    try {
      return step.call();
    } catch (Exception | StackOverflowError e) {
      return FAILS;
    }
  }

  /** Every token with its text, so that order, repeated names and digits all count. */
  private static String tokens(String json) {
    StringBuilder tokens = new StringBuilder();
    try (JsonParser parser = JsonMapper.shared().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        String text = parser.getString();
        // 1.0E20 and 1.0E+20 are one number with one scale.
        tokens.append(
            token == JsonToken.VALUE_STRING
                ? '"' + text + '"'
                : token.isNumeric() && !text.startsWith("-0")
                    ? new BigDecimal(text).toString()
                    : text);
        tokens.append(' ');
      }
    }
    return tokens.toString();
  }
}
