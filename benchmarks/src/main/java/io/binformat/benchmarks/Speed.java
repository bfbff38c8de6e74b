package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.benchmarks.peers.Serializer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmarks. Threads share one serializer where the library allows that. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class Speed {
  /** What all threads have in common. */
  @State(Scope.Benchmark)
  public static class Shared {
    @Param public Library library;
    @Param public Workload workload;

    @Param("1")
    public int scale;

    private Serializer serializer;
    private Object value;

    @Setup
    public void setUp() {
      serializer = library.serializer(workload);
      value = workload.value(scale);
    }
  }

  private Serializer serializer;
  private Serializer client;
  private Object value;
  private byte[] bytes;

  @Setup
  public void setUp(Shared shared) {
    Library library = shared.library;
    serializer = library.isThreadSafe() ? shared.serializer : library.serializer(shared.workload);
    client = library.serializer(shared.workload, shared.workload.narrowType);
    value = shared.value;
    bytes = serializer.write(value);
  }

  @Benchmark
  public Object both() {
    return serializer.read(serializer.write(value));
  }

  @Benchmark
  public byte[] write() {
    return serializer.write(value);
  }

  @Benchmark
  public Object read() {
    return serializer.read(bytes);
  }

  @Benchmark
  public Object narrow() {
    return client.read(bytes);
  }
}
