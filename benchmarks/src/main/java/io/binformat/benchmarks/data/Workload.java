package io.binformat.benchmarks.data;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/** What is written and read. */
public enum Workload {
  MEDIA(Named.Content.class, Narrow.Content.class),
  ORDERS(Named.Orders.class, Narrow.Orders.class),
  SERIES(Named.Series.class, Narrow.Series.class),
  INVOICES(Named.Invoices.class, Narrow.Invoices.class),
  /** A JSON file as maps and lists. Its path is in the system property {@link #FILE_PROPERTY}. */
  FILE(Object.class, Object.class);

  public static final String FILE_PROPERTY = "benchmark.file";

  public final Class<?> type;

  /** What a client with fewer fields, in another order, would read. */
  public final Class<?> narrowType;

  Workload(Class<?> type, Class<?> narrowType) {
    this.type = type;
    this.narrowType = narrowType;
  }

  /** The same value every time, with so many times the usual number of elements. */
  public Object value(int scale) {
    Random random = new Random(42);
    return switch (this) {
      case MEDIA -> Samples.media(scale);
      case ORDERS -> Samples.orders(1_000 * scale, random);
      case SERIES -> Samples.series(10_000 * scale, random);
      case INVOICES -> Samples.invoices(1_000 * scale, random);
      case FILE -> Samples.file(Path.of(System.getProperty(FILE_PROPERTY)), scale);
    };
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
