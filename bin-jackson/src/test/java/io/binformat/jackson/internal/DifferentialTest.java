package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds the compact form to JSON for random classes, mappers and values; {@link Trial} says how.
 *
 * <p>{@code -Ddifferential.cases=50000} runs so many on each Jackson, and {@code
 * -Ddifferential.from=1000} starts at that seed. {@code -Ddifferential.seed=7} runs one seed again.
 */
class DifferentialTest {
  private static final int CLASSES = 60;

  /** Compiling is the dearest step. */
  private static final int SEEDS_PER_COMPILATION = 40;

  @ParameterizedTest
  @EnumSource
  void agreesWithJson(Version version, @TempDir Path folder) throws Exception {
    Long only = Long.getLong("differential.seed");
    long from = only != null ? only : Long.getLong("differential.from", 0);
    int seeds = only != null ? 1 : Integer.getInteger("differential.cases", 1_500) / Trial.CASES;
    Findings findings = new Findings();
    CompiledClasses compiled = null;
    for (long seed = from; seed < from + seeds; seed++) {
      if (seed == from || seed % SEEDS_PER_COMPILATION == 0) {
        Path own = Files.createDirectory(folder.resolve("classes" + seed));
        compiled = RandomClasses.compile(seed / SEEDS_PER_COMPILATION, CLASSES, version, own);
      }
      new Trial(version, compiled, seed, findings).run();
    }
    System.out.println(version + ": " + findings);
    String report = findings.report();
    if (!report.isEmpty()) {
      fail(version + " disagrees with JSON:" + report);
    }
    if (only == null) {
      assertMeaningful(findings, seeds * Trial.CASES);
    }
  }

  /** Agreement shows little if JSON refuses most cases, or if Jackson does all the work. */
  private static void assertMeaningful(Findings findings, int cases) {
    assertThat(findings.countOf("JSON reads")).isGreaterThan(cases / 3);
    assertThat(findings.countOf("JSON differs from itself")).isLessThan(cases / 20);
    assertThat(findings.countOf("pieces")).isGreaterThan(cases);
    assertThat(findings.countOf("too late for pieces")).isLessThan(cases / 20);
    for (String step : List.of("write", "read")) {
      assertThat(findings.countOf(step + " GENERATED"))
          .as("%s on generated codecs", step)
          .isGreaterThan(findings.countOf(step + " JACKSON") / 3);
    }
  }
}
