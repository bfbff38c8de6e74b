package io.binformat.benchmarks.data;

import io.binformat.BinTag;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The classes of {@link Named}, with a number on each property. */
public final class Tagged {
  private Tagged() {}

  public record Content(@BinTag(1) Media media, @BinTag(2) List<Image> images) {}

  public record Media(
      @BinTag(1) String uri,
      @BinTag(2) String title,
      @BinTag(3) int width,
      @BinTag(4) int height,
      @BinTag(5) String format,
      @BinTag(6) long duration,
      @BinTag(7) long size,
      @BinTag(8) int bitrate,
      @BinTag(9) List<String> persons,
      @BinTag(10) Named.Player player,
      @BinTag(11) @Nullable String copyright) {}

  public record Image(
      @BinTag(1) String uri,
      @BinTag(2) String title,
      @BinTag(3) int width,
      @BinTag(4) int height,
      @BinTag(5) Named.Size size) {}

  public record Orders(@BinTag(1) List<Order> orders) {}

  public record Order(
      @BinTag(1) long id,
      @BinTag(2) String customer,
      @BinTag(3) String email,
      @BinTag(4) Named.Status status,
      @BinTag(5) long createdAt,
      @BinTag(6) double weight,
      @BinTag(7) boolean gift,
      @BinTag(8) @Nullable String note,
      @BinTag(9) List<Line> lines) {}

  public record Line(@BinTag(1) String sku, @BinTag(2) int quantity, @BinTag(3) long priceCents) {}

  @SuppressWarnings("ArrayRecordComponent")
  public record Series(
      @BinTag(1) String name, @BinTag(2) long[] times, @BinTag(3) double[] values) {}

  public record Invoices(@BinTag(1) List<Invoice> invoices) {}

  @SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // A bean is filled after it is made.
  public static final class Invoice {
    @BinTag(1)
    private UUID id;

    @BinTag(2)
    private Instant issuedAt;

    @BinTag(3)
    private LocalDate dueOn;

    @BinTag(4)
    private BigDecimal total;

    @BinTag(5)
    private Map<String, String> labels;

    @BinTag(6)
    private String buyer;

    @BinTag(7)
    private String memo;
  }
}
