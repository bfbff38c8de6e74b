package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.openjdk.jmh.runner.RunnerException;

/** Every library on every workload: time and size. */
final class SpeedReport {
  /** One library's speed against the fastest of some others. */
  private record Ratio(String label, Library library, List<Library> against) {}

  private static final List<Ratio> RATIOS =
      List.of(
          new Ratio("compact, against JSON", Library.COMPACT, List.of(Library.JSON)),
          new Ratio("compact, against Fory JSON", Library.COMPACT, List.of(Library.FORY_JSON)),
          new Ratio(
              "compact, against the faster of Fory and JSONB",
              Library.COMPACT,
              List.of(Library.FORY, Library.JSONB)),
          new Ratio("compact, against described", Library.COMPACT, List.of(Library.DESCRIBED)),
          new Ratio("in Spring, against compact", Library.GENERATED_LANE, List.of(Library.COMPACT)),
          new Ratio("the Jackson lane, against JSON", Library.JACKSON_LANE, List.of(Library.JSON)));

  private final List<Library> libraries;
  private final List<Workload> workloads;
  private final Function<Jmh.Case, Jmh.Costs> measured;

  SpeedReport(Jmh jmh, List<Library> libraries, List<Workload> workloads) throws RunnerException {
    List<Jmh.Case> cases = new ArrayList<>();
    for (Workload workload : workloads) {
      libraries.stream()
          .filter(library -> library.takes(workload))
          .forEach(library -> cases.add(new Jmh.Case(library, workload)));
    }
    this.libraries = libraries;
    this.workloads = workloads;
    this.measured = jmh.measure(cases);
  }

  void print() throws IOException {
    print(
        "Write plus read, in microseconds. Bytes in brackets.",
        (library, workload) ->
            Table.micros(costs(library, workload).nanos())
                + " ("
                + Table.count(bytes(library, workload).length)
                + ")");
    Table.print(
        "Speed as a multiple of another's. The lowest and the highest round in brackets.",
        RATIOS.stream()
            .filter(each -> libraries.contains(each.library) && libraries.containsAll(each.against))
            .toList(),
        Ratio::label,
        workloads,
        Workload::label,
        this::cell);
    print("Bytes after gzip.", (library, workload) -> Table.count(gzip(bytes(library, workload))));
    Path target = Path.of("benchmarks", "target");
    if (Files.isDirectory(target) && libraries.containsAll(Chart.ROWS)) {
      Files.writeString(
          target.resolve("speed.svg"),
          Chart.svg(
              workloads,
              (library, workload) ->
                  costs(Library.JSON, workload).nanos() / costs(library, workload).nanos()));
    }
  }

  private String cell(Ratio ratio, Workload workload) {
    Jmh.Costs ours = costs(ratio.library, workload);
    Jmh.Costs theirs =
        ratio.against.stream()
            .map(library -> costs(library, workload))
            .min(Comparator.comparingDouble(Jmh.Costs::nanos))
            .orElseThrow();
    DoubleSummaryStatistics rounds =
        IntStream.range(0, ours.rounds().size())
            .mapToDouble(i -> theirs.rounds().get(i).nanos() / ours.rounds().get(i).nanos())
            .summaryStatistics();
    return "%s (%s–%s)"
        .formatted(
            Table.times(theirs.nanos() / ours.nanos()),
            Table.times(rounds.getMin()).replace("×", ""),
            Table.times(rounds.getMax()).replace("×", ""));
  }

  private void print(String title, BiFunction<Library, Workload, String> cell) {
    Table.print(
        title,
        libraries,
        library -> library.label,
        workloads,
        Workload::label,
        (library, workload) -> library.takes(workload) ? cell.apply(library, workload) : "");
  }

  private Jmh.Costs costs(Library library, Workload workload) {
    return measured.apply(new Jmh.Case(library, workload));
  }

  static byte[] bytes(Library library, Workload workload) {
    return library.serializer(workload).write(workload.value(1));
  }

  private static int gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.size();
  }
}
