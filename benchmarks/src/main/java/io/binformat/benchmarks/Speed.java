package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.benchmarks.peers.Serializer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmarks. Threads share one serializer. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class Speed {
  @Param public Library library;
  @Param public Workload workload;

  @Param("1")
  public int scale;

  private Serializer serializer;
  private Object value;
  private byte[] bytes;

  @Setup
  public void setUp() {
    serializer = library.serializer(workload);
    value = serializer.prepare(workload.value(scale));
    bytes = serializer.write(value);
  }

  @Benchmark
  public byte[] write() {
    return serializer.write(value);
  }

  @Benchmark
  public Object read() {
    return serializer.read(bytes);
  }
}
