package io.binformat.demo;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An order, with no annotation of bin's: its properties go by name, as they do in JSON. */
public record Order(
    long id,
    @NotBlank @Size(max = 100) String customer,
    @NotBlank @Email @Size(max = 100) String email,
    @NotNull Status status,
    long createdAt,
    @PositiveOrZero double weight,
    boolean gift,
    @Size(max = 500) @Nullable String note,
    @NotEmpty @Size(max = 100) List<@NotNull @Valid Line> lines) {

  /** Where an order is on its way. */
  public enum Status {
    NEW,
    PAID,
    SHIPPED,
    DELIVERED,
    CANCELLED
  }

  /** One article of an order. */
  public record Line(
      @NotBlank @Size(max = 40) String sku,
      @Positive int quantity,
      @PositiveOrZero long priceCents) {}

  Order withId(long newId) {
    return new Order(newId, customer, email, status, createdAt, weight, gift, note, lines);
  }
}
