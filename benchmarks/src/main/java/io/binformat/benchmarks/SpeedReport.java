package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.benchmarks.peers.Serializer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.openjdk.jmh.runner.RunnerException;

/** Every library on every workload: time, size and allocation. */
final class SpeedReport {
  private static final List<Library> ALL = List.of(Library.values());
  private static final List<Library> PEERS =
      List.of(Library.JSON, Library.PROTOBUF, Library.KRYO, Library.FORY);

  private final List<Workload> workloads;
  private final Function<Jmh.Case, Jmh.Costs> measured;

  SpeedReport(Jmh jmh, List<Workload> workloads) throws RunnerException {
    List<Jmh.Case> cases = new ArrayList<>();
    for (Workload workload : workloads) {
      ALL.stream()
          .filter(library -> library.takes(workload))
          .forEach(library -> cases.add(new Jmh.Case(library, workload)));
    }
    this.workloads = workloads;
    this.measured = jmh.measure(cases);
  }

  void print() throws IOException, InterruptedException {
    print(
        "Write plus read, as a multiple of Jackson JSON's speed. Bytes in brackets.",
        ALL,
        (library, workload) ->
            Table.times(ratio(library, Library.JSON, workload))
                + " ("
                + Table.count(bytes(library, workload).length)
                + ")");
    print(
        "bin's speed as a multiple of each peer's: with name tags / with `@BinTag`.",
        PEERS,
        (peer, workload) ->
            Table.times(ratio(Library.BIN, peer, workload))
                + (Library.BIN_TAGGED.takes(workload)
                    ? " / " + Table.times(ratio(Library.BIN_TAGGED, peer, workload))
                    : ""));
    print(
        "Microseconds: write / read.",
        ALL,
        (library, workload) ->
            Table.micros(costs(library, workload).write().nanos())
                + " / "
                + Table.micros(costs(library, workload).read().nanos()));
    print(
        "Bytes after gzip.",
        ALL,
        (library, workload) -> Table.count(gzip(bytes(library, workload))));
    Map<Workload, Double> objects = new EnumMap<>(Workload.class);
    print(
        "Allocation: by a write, as a multiple of its output / by a read, as a multiple of the objects that bin returns.",
        ALL,
        (library, workload) ->
            Table.times(
                    costs(library, workload).write().allocatedBytes()
                        / bytes(library, workload).length)
                + " / "
                + Table.times(
                    costs(library, workload).read().allocatedBytes()
                        / objects.computeIfAbsent(workload, SpeedReport::objectBytes)));
    GoGob.print(workload -> costs(Library.GOB, workload));
    Path target = Path.of("benchmarks", "target");
    if (Files.isDirectory(target)) {
      Files.writeString(
          target.resolve("speed.svg"),
          Chart.svg(workloads, (library, workload) -> ratio(library, Library.JSON, workload)));
    }
  }

  private void print(String title, List<Library> rows, BiFunction<Library, Workload, String> cell) {
    Table.print(
        title,
        rows,
        library -> library.label,
        workloads,
        Workload::label,
        (library, workload) -> library.takes(workload) ? cell.apply(library, workload) : "");
  }

  private Jmh.Costs costs(Library library, Workload workload) {
    return measured.apply(new Jmh.Case(library, workload));
  }

  private double ratio(Library library, Library against, Workload workload) {
    return costs(against, workload).nanos() / costs(library, workload).nanos();
  }

  private static byte[] bytes(Library library, Workload workload) {
    Serializer serializer = library.serializer(workload);
    return serializer.write(serializer.prepare(workload.value(1)));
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

  /** The heap that one result keeps alive, by keeping many. */
  private static double objectBytes(Workload workload) {
    Serializer serializer = Library.BIN.serializer(workload);
    byte[] bytes = serializer.write(workload.value(1));
    Object[] kept = new Object[1 + 20_000_000 / bytes.length];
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
