package io.binformat.demo;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;

@RestController
@RequestMapping("/orders")
class OrderController {
  private final OrderStore store;

  OrderController(OrderStore store) {
    this.store = store;
  }

  @GetMapping
  List<Order> list(
      @RequestParam(defaultValue = "10") @Min(0) @Max(OrderStore.SAMPLE_COUNT) int count) {
    return store.first(count);
  }

  @GetMapping("/priced")
  List<PricedOrder> priced(
      @RequestParam(defaultValue = "10") @Min(0) @Max(OrderStore.SAMPLE_COUNT) int count) {
    return store.firstPriced(count);
  }

  @GetMapping("/{id}")
  Order get(@PathVariable long id) {
    return store.find(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }

  @PostMapping
  ResponseEntity<Order> create(@Valid @RequestBody Order order) {
    Order added = store.add(order);
    return ResponseEntity.created(URI.create("/orders/" + added.id())).body(added);
  }

  /** Arrives order by order as a bin stream, as gob, as NDJSON or as server-sent events. */
  @GetMapping("/stream")
  Flux<Order> stream(
      @RequestParam(defaultValue = "20") @Min(0) @Max(OrderStore.SAMPLE_COUNT) int count,
      @RequestParam(defaultValue = "250") @Min(0) @Max(10_000) int intervalMillis) {
    return Flux.fromIterable(store.first(count)).delayElements(Duration.ofMillis(intervalMillis));
  }
}
