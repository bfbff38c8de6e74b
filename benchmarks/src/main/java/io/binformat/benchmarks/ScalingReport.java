package io.binformat.benchmarks;

import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.benchmarks.peers.Serializer;
import io.binformat.internal.mapper.Mapper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.openjdk.jmh.runner.RunnerException;

/** How the fastest libraries hold up with larger messages and with more threads. */
final class ScalingReport {
  private static final int SCALE = 10;

  private static final Set<Library> FASTEST = Set.of(Library.FORY, Library.JSONB, Library.COMPACT);

  private ScalingReport() {}

  static void print(Jmh jmh, List<Library> chosen, List<Workload> workloads)
      throws RunnerException, ReflectiveOperationException, InterruptedException {
    List<Library> libraries = chosen.stream().filter(FASTEST::contains).toList();
    List<Jmh.Case> cases = new ArrayList<>();
    for (Workload workload : workloads) {
      for (Library library : libraries) {
        cases.addAll(
            List.of(
                both(library, workload, 1, 1),
                both(library, workload, SCALE, 1),
                both(library, workload, 1, 2)));
      }
    }
    Function<Jmh.Case, Jmh.Costs> costs = jmh.measure(cases);
    Table.print(
        "Against one thread at the usual size: time for each byte of JSON at ten times the size / throughput of two threads.",
        libraries,
        library -> library.label,
        workloads,
        Workload::label,
        (library, workload) -> {
          double usual = costs.apply(both(library, workload, 1, 1)).nanos();
          double large = costs.apply(both(library, workload, SCALE, 1)).nanos();
          double shared = costs.apply(both(library, workload, 1, 2)).nanos();
          return Table.times(large / usual / growth(workload))
              + " / "
              + Table.times(2 * usual / shared);
        });
    printPool();
  }

  private static Jmh.Case both(Library library, Workload workload, int scale, int threads) {
    return new Jmh.Case(library, workload, Jmh.Step.BOTH, scale, threads);
  }

  /** By the size of its JSON, which no library can make smaller by remembering. */
  private static double growth(Workload workload) {
    Serializer json = Library.JSON.serializer(workload);
    return (double) json.write(workload.value(SCALE)).length / json.write(workload.value(1)).length;
  }

  private static void printPool() throws ReflectiveOperationException, InterruptedException {
    Mapper mapper = (Mapper) BinMapper.builder().form(Form.COMPACT).build();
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
