package io.binformat.demo;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An {@link Order} with two properties that need Jackson: an own serializer, and a tree. */
public record PricedOrder(
    long id,
    String customer,
    String email,
    Order.Status status,
    long createdAt,
    double weight,
    boolean gift,
    @Nullable String note,
    List<Order.Line> lines,
    Money total,
    JsonNode metadata) {

  private static final Currency EURO = Currency.getInstance("EUR");

  static PricedOrder of(Order order, JsonNode metadata) {
    long cents =
        order.lines().stream().mapToLong(line -> line.quantity() * line.priceCents()).sum();
    return new PricedOrder(
        order.id(),
        order.customer(),
        order.email(),
        order.status(),
        order.createdAt(),
        order.weight(),
        order.gift(),
        order.note(),
        order.lines(),
        new Money(EURO, BigDecimal.valueOf(cents, 2)),
        metadata);
  }
}
