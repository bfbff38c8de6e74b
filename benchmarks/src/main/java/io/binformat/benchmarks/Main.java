package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints the tables of docs/performance.md. The one optional argument is a JSON file for the file
 * workload. The properties {@code rounds} and {@code sections} choose how long it runs.
 */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws Exception {
    List<Workload> workloads = new ArrayList<>(List.of(Workload.values()));
    if (arguments.length == 0) {
      workloads.remove(Workload.FILE);
    } else if (Files.isReadable(Path.of(arguments[0]))) {
      System.setProperty(Workload.FILE_PROPERTY, arguments[0]);
    } else {
      System.err.println(
          "Cannot read " + arguments[0] + "; the argument is a JSON file to measure on.");
      System.exit(2);
    }
    Jmh jmh = new Jmh(Integer.getInteger("rounds", 1));
    System.out.println(
        "JDK " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    for (String section : System.getProperty("sections", "speed,scaling,start").split(",", -1)) {
      switch (section) {
        case "speed" -> new SpeedReport(jmh, workloads).print();
        case "scaling" -> ScalingReport.print(jmh, workloads);
        case "start" -> StartReport.print();
        case "transports" -> TransportReport.print();
        default ->
            throw new IllegalArgumentException(
                "The sections are speed, scaling, start and transports, not " + section);
      }
    }
  }
}
