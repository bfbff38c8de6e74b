package io.binformat.benchmarks;

import static java.util.Objects.requireNonNull;

import io.binformat.benchmarks.dto.Body;
import io.binformat.benchmarks.dto.Jackson;
import io.binformat.benchmarks.dto.RoundTrip;
import io.binformat.benchmarks.dto.Row;
import io.binformat.benchmarks.dto.Side;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * JSON against the compact form on some rows, which share this JVM as an application's types do.
 */
final class DtoReport {
  private record Cost(Turns.Timer write, Turns.Timer read, int byteCount) {
    double nanos() {
      return write.nanos() + read.nanos();
    }
  }

  private record Line(String label, Map<Side, Cost> costs) {
    Cost cost(Side side) {
      return requireNonNull(costs.get(side));
    }

    double speed(Side side) {
      return cost(Side.JSON).nanos() / cost(side).nanos();
    }
  }

  private record Column(String label, Function<Line, String> cell) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("JSON bytes", line -> Table.count(line.cost(Side.JSON).byteCount())),
          new Column("bin bytes", line -> Table.count(line.cost(Side.BIN).byteCount())),
          new Column("JSON write", line -> Table.micros(line.cost(Side.JSON).write().nanos())),
          new Column("JSON read", line -> Table.micros(line.cost(Side.JSON).read().nanos())),
          new Column("bin write", line -> Table.micros(line.cost(Side.BIN).write().nanos())),
          new Column("bin read", line -> Table.micros(line.cost(Side.BIN).read().nanos())),
          new Column("bin", line -> Table.times(line.speed(Side.BIN))),
          new Column("`CompactMapper`", line -> Table.times(line.speed(Side.COMPACT_MAPPER))));

  private DtoReport() {}

  static void print(List<Row> rows, Jackson jackson, Duration duration) throws IOException {
    Turns turns = new Turns();
    List<Line> lines = new ArrayList<>();
    for (Row row : rows) {
      lines.add(prepare(row, jackson, turns));
    }
    int rounds = turns.run(duration);
    Table.print(
        "Jackson %s: microseconds in the quickest of %s rounds, then write plus read as a multiple of JSON's speed."
            .formatted(jackson.number, rounds),
        lines,
        Line::label,
        COLUMNS,
        Column::label,
        (line, column) -> column.cell().apply(line));
    System.out.printf(
        "%nbin: %s. `CompactMapper`: %s.%n",
        summary(lines, Side.BIN), summary(lines, Side.COMPACT_MAPPER));
  }

  private static Line prepare(Row row, Jackson jackson, Turns turns) throws IOException {
    Body body = row.body(jackson);
    String expected = new RoundTrip(body, Side.JSON).result();
    Map<Side, Cost> costs = new EnumMap<>(Side.class);
    for (Side side : Side.values()) {
      RoundTrip trip = new RoundTrip(body, side);
      if (!trip.result().equals(expected)) {
        throw new IllegalStateException(side + " differs from JSON in the row " + row.name());
      }
      costs.put(side, new Cost(turns.add(trip::write), turns.add(trip::read), trip.byteCount()));
    }
    return new Line(row.label(), costs);
  }

  private static String summary(List<Line> lines, Side side) {
    DoubleSummaryStatistics speeds =
        lines.stream().mapToDouble(line -> line.speed(side)).summaryStatistics();
    return "%s to %s, %s on average"
        .formatted(
            Table.times(speeds.getMin()),
            Table.times(speeds.getMax()),
            Table.times(speeds.getAverage()));
  }
}
