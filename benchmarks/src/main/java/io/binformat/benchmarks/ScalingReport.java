package io.binformat.benchmarks;

import io.binformat.Bin;
import io.binformat.BinMapper;
import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.internal.mapper.Mapper;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** How bin holds up with larger messages and with more threads. */
final class ScalingReport {
  private static final int SCALE = 10;

  private record Row(String label, ToDoubleFunction<Workload> ratio) {}

  private ScalingReport() {}

  static void print(Jmh jmh, List<Workload> workloads)
      throws RunnerException, ReflectiveOperationException, InterruptedException {
    Function<Jmh.Case, Jmh.Costs> costs =
        jmh.measure(
            workloads.stream().flatMap(w -> Stream.of(usual(w), large(w), shared(w))).toList());
    ToDoubleFunction<Jmh.Costs> memory =
        both -> both.write().allocatedBytes() + both.read().allocatedBytes();
    List<Row> rows =
        List.of(
            new Row(
                "time for each byte, at ten times the size",
                w -> costs.apply(large(w)).nanos() / costs.apply(usual(w)).nanos() / growth(w)),
            new Row(
                "memory for each byte, at ten times the size",
                w ->
                    memory.applyAsDouble(costs.apply(large(w)))
                        / memory.applyAsDouble(costs.apply(usual(w)))
                        / growth(w)),
            new Row(
                "throughput of two threads on one mapper",
                w -> 2 * costs.apply(usual(w)).nanos() / costs.apply(shared(w)).nanos()));
    Table.print(
        "Scaling of write plus read, against one thread at the usual size.",
        rows,
        Row::label,
        workloads,
        Workload::label,
        (row, workload) -> Table.times(row.ratio().applyAsDouble(workload)));
    printPool();
  }

  private static Jmh.Case usual(Workload workload) {
    return new Jmh.Case(Library.BIN, workload);
  }

  private static Jmh.Case large(Workload workload) {
    return new Jmh.Case(Library.BIN, workload, SCALE, 1);
  }

  private static Jmh.Case shared(Workload workload) {
    return new Jmh.Case(Library.BIN, workload, 1, 2);
  }

  private static double growth(Workload workload) {
    return (double) Bin.marshalDescribed(workload.value(SCALE)).length
        / Bin.marshalDescribed(workload.value(1)).length;
  }

  private static void printPool() throws ReflectiveOperationException, InterruptedException {
    Mapper mapper = (Mapper) BinMapper.builder().build();
    Object media = Workload.MEDIA.value(1);
    mapper.write(new byte[30_000_000]);
    mapper.write(media);
    System.out.println(
        "\nThe buffer pool after a message of 30 MB and a small one: "
            + Table.count((double) mapper.pool().retainedByteCount())
            + " bytes.");
    if (Runtime.version().feature() >= 21) {
      ExecutorService threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      threads.invokeAll(
          Collections.<Callable<Integer>>nCopies(100_000, () -> mapper.write(media).length));
      threads.shutdown();
      System.out.println(
          "After 100,000 virtual threads with one call each: "
              + Table.count((double) mapper.pool().retainedByteCount())
              + " bytes.");
    }
  }
}
