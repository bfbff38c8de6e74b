package io.binformat.benchmarks;

import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import java.util.List;
import java.util.function.BiFunction;

/** Draws one panel of bars for each workload, each panel to its own scale. */
final class Chart {
  static final List<Library> ROWS =
      List.of(
          Library.JSON,
          Library.FORY_JSON,
          Library.SMILE,
          Library.PROTOBUF,
          Library.KRYO,
          Library.FORY,
          Library.JSONB,
          Library.COMPACT);
  private static final int LABEL_WIDTH = 120;
  private static final int PANEL_WIDTH = 160;
  private static final int BAR_WIDTH = 105;
  private static final int TOP = 58;
  private static final int ROW_HEIGHT = 24;

  private Chart() {}

  static String svg(List<Workload> workloads, BiFunction<Library, Workload, Double> speed) {
    StringBuilder svg =
        new StringBuilder(
            """
        <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" font-family="sans-serif" font-size="13">
        <rect width="100%%" height="100%%" fill="white"/>
        """
                .formatted(
                    LABEL_WIDTH + PANEL_WIDTH * workloads.size(),
                    TOP + ROW_HEIGHT * ROWS.size() + 8));
    svg.append(
        text(10, 20, "Write plus read, as a multiple of Jackson JSON's speed. Longer is faster."));
    for (int row = 0; row < ROWS.size(); row++) {
      svg.append(text(10, TOP + row * ROW_HEIGHT + 14, ROWS.get(row).label));
    }
    int x = LABEL_WIDTH;
    for (Workload workload : workloads) {
      double fastest =
          ROWS.stream()
              .filter(library -> library.takes(workload))
              .mapToDouble(library -> speed.apply(library, workload))
              .max()
              .orElseThrow();
      svg.append(text(x, TOP - 10, workload.label()));
      for (int row = 0; row < ROWS.size(); row++) {
        Library library = ROWS.get(row);
        if (library.takes(workload)) {
          double ratio = speed.apply(library, workload);
          int width = (int) Math.round(BAR_WIDTH * ratio / fastest);
          int y = TOP + row * ROW_HEIGHT;
          svg.append(
              "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"18\" fill=\"%s\"/>\n"
                  .formatted(x, y, width, library == Library.COMPACT ? "#1565c0" : "#b0bec5"));
          svg.append(text(x + width + 4, y + 14, Table.times(ratio)));
        }
      }
      x += PANEL_WIDTH;
    }
    return svg.append("</svg>\n").toString();
  }

  private static String text(int x, int y, String text) {
    return "<text x=\"%s\" y=\"%s\">%s</text>\n".formatted(x, y, text);
  }
}
