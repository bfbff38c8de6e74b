package io.binformat.benchmarks.data;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The classes of the workloads, with no annotation of any library. */
public final class Named {
  private Named() {}

  public enum Player {
    JAVA,
    FLASH
  }

  public enum Size {
    SMALL,
    LARGE
  }

  public enum Status {
    NEW,
    PAID,
    SHIPPED,
    CANCELLED
  }

  public record Content(Media media, List<Image> images) {}

  public record Media(
      String uri,
      String title,
      int width,
      int height,
      String format,
      long duration,
      long size,
      int bitrate,
      List<String> persons,
      Player player,
      @Nullable String copyright) {}

  public record Image(String uri, String title, int width, int height, Size size) {}

  public record Orders(List<Order> orders) {}

  public record Order(
      long id,
      String customer,
      String email,
      Status status,
      long createdAt,
      double weight,
      boolean gift,
      @Nullable String note,
      List<Line> lines) {}

  public record Line(String sku, int quantity, long priceCents) {}

  @SuppressWarnings("ArrayRecordComponent")
  public record Series(String name, long[] times, double[] values) {}

  public record Invoices(List<Invoice> invoices) {}

  @SuppressWarnings("NullAway.Init") // A bean is filled after it is made.
  public static final class Invoice {
    private UUID id;
    private Instant issuedAt;
    private LocalDate dueOn;
    private BigDecimal total;
    private Map<String, String> labels;
    private String buyer;
    private String memo;

    public UUID getId() {
      return id;
    }

    public void setId(UUID id) {
      this.id = id;
    }

    public Instant getIssuedAt() {
      return issuedAt;
    }

    public void setIssuedAt(Instant issuedAt) {
      this.issuedAt = issuedAt;
    }

    public LocalDate getDueOn() {
      return dueOn;
    }

    public void setDueOn(LocalDate dueOn) {
      this.dueOn = dueOn;
    }

    public BigDecimal getTotal() {
      return total;
    }

    public void setTotal(BigDecimal total) {
      this.total = total;
    }

    public Map<String, String> getLabels() {
      return labels;
    }

    public void setLabels(Map<String, String> labels) {
      this.labels = labels;
    }

    public String getBuyer() {
      return buyer;
    }

    public void setBuyer(String buyer) {
      this.buyer = buyer;
    }

    public String getMemo() {
      return memo;
    }

    public void setMemo(String memo) {
      this.memo = memo;
    }
  }
}
