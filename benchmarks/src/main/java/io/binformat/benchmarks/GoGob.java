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

/** Times Go's own encoding/gob on the same data, which it gets as a gob stream. */
final class GoGob {
  private static final List<Workload> WORKLOADS = List.of(Workload.MEDIA, Workload.ORDERS);

  private record Row(String label, Function<Workload, String> cell) {}

  private GoGob() {}

  static void print(Function<Workload, Jmh.Costs> ours) throws IOException {
    Map<Workload, Jmh.Costs> go = new EnumMap<>(Workload.class);
    try {
      for (Workload workload : WORKLOADS) {
        go.put(workload, measure(workload));
      }
    } catch (UncheckedIOException notInstalled) {
      System.out.println("\nGo is not installed, so its own gob was not measured.");
      return;
    }
    Function<Workload, Jmh.Costs> theirs = workload -> requireNonNull(go.get(workload));
    List<Row> rows =
        List.of(
            new Row(
                Programs.output(List.of("go", "env", "GOVERSION")) + " encoding/gob",
                theirs.andThen(GoGob::micros)),
            new Row(Library.GOB.label, ours.andThen(GoGob::micros)),
            new Row(
                "write plus read, bin-gob's speed",
                workload ->
                    Table.times(theirs.apply(workload).nanos() / ours.apply(workload).nanos())));
    Table.print(
        "gob, with a new encoder and decoder for each message. Microseconds: write / read.",
        rows,
        Row::label,
        WORKLOADS,
        Workload::label,
        (row, workload) -> row.cell().apply(workload));
  }

  private static String micros(Jmh.Costs costs) {
    return Table.micros(costs.write().nanos()) + " / " + Table.micros(costs.read().nanos());
  }

  private static Jmh.Costs measure(Workload workload) throws IOException {
    Path program = Files.createTempFile("gobspeed", ".go");
    Path data = Files.createTempFile("gobspeed", ".gob");
    try (InputStream source = requireNonNull(GoGob.class.getResourceAsStream("gobspeed.go"))) {
      Files.write(program, source.readAllBytes());
      Files.write(data, Library.GOB.serializer(workload).write(workload.value(1)));
      String[] nanos =
          Programs.output(
                  List.of("go", "run", program.toString(), workload.label(), data.toString()))
              .split(" ", -1);
      return new Jmh.Costs(
          new Jmh.Cost(Double.parseDouble(nanos[0]), Double.NaN),
          new Jmh.Cost(Double.parseDouble(nanos[1]), Double.NaN));
    } finally {
      Files.delete(program);
      Files.delete(data);
    }
  }
}
