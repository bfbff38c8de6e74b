package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Prints the tables of docs/performance.md. The one optional argument is a JSON file for the file
 * workload. The properties {@code rounds}, {@code sections}, {@code libraries} and {@code
 * workloads} choose how long it runs, and {@link DtoSection} has some of its own.
 */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws Exception {
    List<Workload> workloads = chosen("workloads", Workload.class);
    List<Library> libraries = chosen("libraries", Library.class);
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
    for (String section :
        System.getProperty(
                "sections", "speed,features,libraries,calls,client,scaling,start,gob,transports")
            .split(",", -1)) {
      switch (section) {
        case "speed" -> new SpeedReport(jmh, libraries, workloads).print();
        case "features", "libraries" -> DtoSection.print(section);
        case "calls" -> CallReport.print();
        case "client" -> ClientReport.print(jmh, workloads);
        case "gob" -> GoGob.print(jmh);
        case "scaling" -> ScalingReport.print(jmh, libraries, workloads);
        case "start" -> StartReport.print();
        case "transports" -> TransportReport.print();
        default ->
            throw new IllegalArgumentException(
                "The sections are speed, features, libraries, calls, client, scaling, start, gob and transports, not "
                    + section);
      }
    }
  }

  /** The constants that a property lists, or else all. */
  private static <E extends Enum<E>> List<E> chosen(String property, Class<E> type) {
    List<E> chosen = new ArrayList<>();
    for (String name : System.getProperty(property, "").split(",", -1)) {
      if (!name.isEmpty()) {
        chosen.add(Enum.valueOf(type, name.toUpperCase(Locale.ROOT)));
      }
    }
    return chosen.isEmpty() ? new ArrayList<>(List.of(type.getEnumConstants())) : chosen;
  }
}
