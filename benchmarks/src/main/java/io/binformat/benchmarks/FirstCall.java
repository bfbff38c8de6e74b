package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.benchmarks.peers.Serializer;

/**
 * Prints the nanoseconds that a library takes to set up, write and read in a new JVM. The arguments
 * are the library and, for bin, a class to use in place of media.
 */
final class FirstCall {
  private FirstCall() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    Library library = Library.valueOf(arguments[0]);
    Object value =
        arguments.length == 1
            ? Workload.MEDIA.value(1)
            : Class.forName(arguments[1]).getConstructor().newInstance();
    long start = System.nanoTime();
    if (arguments.length == 1) {
      Serializer serializer = library.serializer(Workload.MEDIA);
      serializer.read(serializer.write(value));
    } else {
      Serializer serializer = library.serializer(Workload.MEDIA, value.getClass());
      serializer.read(serializer.write(value));
    }
    System.out.println(System.nanoTime() - start);
  }
}
