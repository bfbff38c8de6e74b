package io.binformat.benchmarks.data;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The classes of a client that declares fewer fields than {@link Named}, in another order. */
public final class Narrow {
  private Narrow() {}

  public record Content(List<Image> images, Media media) {}

  public record Media(
      String title,
      String uri,
      long size,
      long duration,
      Named.Player player,
      List<String> persons) {}

  public record Image(int height, int width, String uri, Named.Size size) {}

  public record Orders(List<Order> orders) {}

  public record Order(
      Named.Status status,
      long id,
      List<Line> lines,
      String customer,
      long createdAt,
      boolean gift) {}

  public record Line(int quantity, String sku) {}

  @SuppressWarnings("ArrayRecordComponent")
  public record Series(double[] values, long[] times) {}

  public record Invoices(List<Invoice> invoices) {}

  public record Invoice(
      BigDecimal total, UUID id, String buyer, Map<String, String> labels, LocalDate dueOn) {}
}
