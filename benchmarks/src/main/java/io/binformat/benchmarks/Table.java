package io.binformat.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints a Markdown table. */
final class Table {
  private Table() {}

  static <R, C> void print(
      String title,
      List<R> rows,
      Function<R, String> rowLabel,
      List<C> columns,
      Function<C, String> columnLabel,
      BiFunction<R, C, String> cell) {
    System.out.println("\n" + title + "\n");
    System.out.println(line("", columns, columnLabel));
    System.out.println(line("---", columns, column -> "---:"));
    for (R row : rows) {
      System.out.println(line(rowLabel.apply(row), columns, column -> cell.apply(row, column)));
    }
  }

  private static <C> String line(String label, List<C> columns, Function<C, String> cell) {
    return columns.stream()
        .map(cell)
        .collect(Collectors.joining(" | ", "| " + label + " | ", " |"));
  }

  static String times(double ratio) {
    return String.format(Locale.ROOT, ratio < 3 ? "%.2f×" : "%.1f×", ratio);
  }

  static String count(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  static String micros(double nanos) {
    return String.format(Locale.ROOT, nanos < 10_000 ? "%.2f" : "%,.0f", nanos / 1_000);
  }
}
