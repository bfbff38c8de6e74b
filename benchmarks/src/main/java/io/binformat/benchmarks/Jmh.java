package io.binformat.benchmarks;

import static java.util.Objects.requireNonNull;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs {@link Speed}, each benchmark in a JVM of its own. A round goes through all of them once, so
 * that a busy minute on the machine cannot favour one library.
 */
final class Jmh {
  /** What is timed. Each is a method of {@link Speed}. */
  enum Step {
    BOTH,
    WRITE,
    READ,
    NARROW
  }

  record Case(Library library, Workload workload, Step step, int scale, int threads) {
    Case(Library library, Workload workload, Step step) {
      this(library, workload, step, 1, 1);
    }

    Case(Library library, Workload workload) {
      this(library, workload, Step.BOTH);
    }
  }

  /** One call's time, as each thread sees it, and the memory that it allocates. */
  record Cost(double nanos, double allocatedBytes) {}

  /** The cost of a case in each round. */
  record Costs(List<Cost> rounds) {
    /** The best round's, since whatever else the machine does can only add time. */
    double nanos() {
      return rounds.stream().mapToDouble(Cost::nanos).min().orElseThrow();
    }

    double allocatedBytes() {
      return median(rounds.stream().mapToDouble(Cost::allocatedBytes));
    }
  }

  private final int rounds;

  Jmh(int rounds) {
    this.rounds = rounds;
  }

  /** Takes the quickest iteration of each JVM. */
  Function<Case, Costs> measure(List<Case> cases) throws RunnerException {
    Map<Case, List<Cost>> all = new HashMap<>();
    for (int round = 1; round <= rounds; round++) {
      for (Case each : cases) {
        Cost cost = run(each);
        all.computeIfAbsent(each, key -> new ArrayList<>()).add(cost);
        System.err.printf("round %d of %d: %s: %.0f ns%n", round, rounds, each, cost.nanos());
      }
    }
    return each -> new Costs(requireNonNull(all.get(each)));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  private static Cost run(Case each) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(
                        Speed.class.getName() + "." + each.step().name().toLowerCase(Locale.ROOT))
                    .param("library", each.library().name())
                    .param("workload", each.workload().name())
                    .param("scale", String.valueOf(each.scale()))
                    .threads(each.threads())
                    .forks(1)
                    .jvmArgs(
                        "-Xms512m",
                        "-Xmx512m",
                        "-XX:+UseG1GC",
                        "-XX:+AlwaysPreTouch",
                        "-D"
                            + Workload.FILE_PROPERTY
                            + "="
                            + System.getProperty(Workload.FILE_PROPERTY))
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    // The compiler needs longer with every core busy, and for recursive code.
                    .warmupIterations(
                        each.threads() > 1 || each.workload() == Workload.FILE ? 3 : 2)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(20)
                    .measurementTime(TimeValue.milliseconds(100))
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    return new Cost(
        result.getPrimaryResult().getStatistics().getMin(),
        requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics()
            .getPercentile(50));
  }
}
