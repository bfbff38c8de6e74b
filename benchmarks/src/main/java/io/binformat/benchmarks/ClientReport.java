package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.benchmarks.peers.Serializer;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.runner.RunnerException;

/** What the compact form allocates, and how fast a client with other classes reads it. */
final class ClientReport {
  private record Row(String label, ToDoubleFunction<Workload> ratio) {}

  private ClientReport() {}

  static void print(Jmh jmh, List<Workload> workloads) throws RunnerException {
    List<Jmh.Case> cases = new ArrayList<>();
    for (Workload workload : workloads) {
      for (Jmh.Step step : List.of(Jmh.Step.WRITE, Jmh.Step.READ, Jmh.Step.NARROW)) {
        if (step != Jmh.Step.NARROW || workload != Workload.FILE) {
          cases.add(new Jmh.Case(Library.COMPACT, workload, step));
        }
      }
    }
    Function<Jmh.Case, Jmh.Costs> measured = jmh.measure(cases);
    BiFunction<Workload, Jmh.Step, Jmh.Costs> costs =
        (workload, step) -> measured.apply(new Jmh.Case(Library.COMPACT, workload, step));
    Table.print(
        "The compact form.",
        List.of(
            new Row(
                "a write allocates, against its output",
                w ->
                    costs.apply(w, Jmh.Step.WRITE).allocatedBytes()
                        / SpeedReport.bytes(Library.COMPACT, w).length),
            new Row(
                "a read allocates, against its result",
                w -> costs.apply(w, Jmh.Step.READ).allocatedBytes() / objectBytes(w)),
            new Row(
                "speed of reading fewer fields in another order",
                w ->
                    w == Workload.FILE
                        ? Double.NaN
                        : costs.apply(w, Jmh.Step.READ).nanos()
                            / costs.apply(w, Jmh.Step.NARROW).nanos())),
        Row::label,
        workloads,
        Workload::label,
        (row, workload) -> {
          double ratio = row.ratio.applyAsDouble(workload);
          return Double.isNaN(ratio) ? "" : Table.times(ratio);
        });
  }

  /** The heap that one result keeps alive, by keeping many. */
  private static double objectBytes(Workload workload) {
    Serializer serializer = Library.COMPACT.serializer(workload);
    byte[] bytes = serializer.write(workload.value(1));
    Object[] kept = new Object[1 + 10_000_000 / bytes.length];
    Arrays.fill(kept, serializer.read(bytes));
    long before = usedHeap();
    Arrays.setAll(kept, i -> serializer.read(bytes));
    try {
      return (double) (usedHeap() - before) / (kept.length - 1);
    } finally {
      Reference.reachabilityFence(kept);
    }
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
