package io.binformat.benchmarks;

import static java.util.Objects.requireNonNull;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.openjdk.jmh.runner.RunnerException;

/** Times Go's own encoding/gob on the same data, which it gets as a gob stream. */
final class GoGob {
  private static final List<Workload> WORKLOADS = List.of(Workload.MEDIA, Workload.ORDERS);

  private record Row(String label, Function<Workload, String> cell) {}

  private GoGob() {}

  static void print(Jmh jmh) throws IOException, RunnerException {
    Map<Workload, Double> go = new EnumMap<>(Workload.class);
    try {
      for (Workload workload : WORKLOADS) {
        go.put(workload, measure(workload));
      }
    } catch (UncheckedIOException notInstalled) {
      System.out.println("\nGo is not installed, so its own gob was not measured.");
      return;
    }
    Function<Jmh.Case, Jmh.Costs> measured =
        jmh.measure(WORKLOADS.stream().map(each -> new Jmh.Case(Library.GOB, each)).toList());
    Table.print(
        "gob, with a new encoder and decoder for each message. Write plus read, in microseconds.",
        List.of(
            new Row(
                Programs.output(List.of("go", "env", "GOVERSION")) + " encoding/gob",
                workload -> Table.micros(requireNonNull(go.get(workload)))),
            new Row(
                Library.GOB.label,
                workload ->
                    Table.micros(measured.apply(new Jmh.Case(Library.GOB, workload)).nanos()))),
        Row::label,
        WORKLOADS,
        Workload::label,
        (row, workload) -> row.cell().apply(workload));
  }

  private static double measure(Workload workload) throws IOException {
    Path program = Files.createTempFile("gobspeed", ".go");
    Path data = Files.createTempFile("gobspeed", ".gob");
    try (InputStream source = requireNonNull(GoGob.class.getResourceAsStream("gobspeed.go"))) {
      Files.write(program, source.readAllBytes());
      Files.write(data, Library.GOB.serializer(workload).write(workload.value(1)));
      String[] nanos =
          Programs.output(
                  List.of("go", "run", program.toString(), workload.label(), data.toString()))
              .split(" ", -1);
      return Double.parseDouble(nanos[0]) + Double.parseDouble(nanos[1]);
    } finally {
      Files.delete(program);
      Files.delete(data);
    }
  }
}
