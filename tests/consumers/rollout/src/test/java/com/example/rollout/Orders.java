package com.example.rollout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The routes of both stacks. They know nothing of bin. */
@RestController
class Orders {
  /** What the handlers have been given, in order. */
  final List<Object> seen = Collections.synchronizedList(new ArrayList<>());

  private final AtomicInteger flakyCalls = new AtomicInteger();

  record Line(int id, String name) {}

  static final class LineList extends ArrayList<Line> {
    private static final long serialVersionUID = 1L;
  }

  @GetMapping({"/order", "/secure/order", "/masked/order"})
  Order order() {
    return Order.USUAL;
  }

  @GetMapping(path = "/json-only", produces = "application/json")
  Order jsonOnly() {
    return Order.USUAL;
  }

  @GetMapping(path = "/ready-made", produces = "application/json")
  String readyMade() {
    return "{\"id\":8,\"customer\":\"Ada\"}";
  }

  @GetMapping("/none")
  ResponseEntity<Order> none() {
    return ResponseEntity.noContent().build();
  }

  @GetMapping({"/conflict", "/masked/conflict"})
  Order conflict() {
    throw new ResponseStatusException(HttpStatus.CONFLICT, "It has been shipped");
  }

  @GetMapping("/wrong-shape")
  List<String> wrongShape() {
    return List.of("no order");
  }

  @GetMapping("/moved")
  ResponseEntity<Void> moved() {
    return ResponseEntity.status(HttpStatus.FOUND).location(URI.create("/order")).build();
  }

  /** Every other call fails. */
  @PostMapping("/flaky")
  ResponseEntity<Order> flaky(@RequestBody Order order) {
    seen.add(order);
    return flakyCalls.incrementAndGet() % 2 == 1
        ? ResponseEntity.status(HttpStatus.BAD_GATEWAY).build()
        : ResponseEntity.ok(order);
  }

  @GetMapping("/tagged")
  ResponseEntity<Order> tagged() {
    return ResponseEntity.ok().eTag("\"7\"").cacheControl(CacheControl.noCache()).body(Order.USUAL);
  }

  @GetMapping("/tagged-later")
  CompletableFuture<ResponseEntity<Order>> taggedLater() {
    return CompletableFuture.supplyAsync(this::tagged);
  }

  @PostMapping("/tagged")
  ResponseEntity<Order> replace(@RequestHeader("If-Match") String tag, @RequestBody Order order) {
    seen.add(tag);
    return tag.equals("\"7\"")
        ? ResponseEntity.ok().eTag("\"8\"").body(order)
        : ResponseEntity.status(HttpStatus.PRECONDITION_FAILED).build();
  }

  @PostMapping({"/orders", "/secure/orders", "/masked/orders"})
  ResponseEntity<Order> add(@RequestBody Order order) {
    seen.add(order);
    if (order.id() < 0) {
      throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The id is negative");
    }
    return ResponseEntity.created(URI.create("/orders/" + order.id())).body(order);
  }

  @PostMapping(path = "/json-only", consumes = "application/json", produces = "application/json")
  Order addJsonOnly(@RequestBody Order order) {
    seen.add(order);
    return order;
  }

  @PostMapping("/price")
  Price price(@RequestBody Price price) {
    return price;
  }

  @PostMapping("/anything")
  void addAnything(@RequestBody Object tree) {
    seen.add(tree);
  }

  @PostMapping("/entity")
  void addEntity(HttpEntity<Order> entity) {
    seen.add(entity.getBody());
  }

  @PostMapping("/later")
  Mono<Order> addLater(@RequestBody Order order) {
    seen.add(order);
    return Mono.just(order);
  }

  @PostMapping("/shops/{shop}/orders")
  void addToShop(@RequestBody Order order) {
    seen.add(order);
  }

  @PostMapping("/own-415")
  ResponseEntity<Order> refuseLater(@RequestBody Order order) {
    seen.add(order);
    return order.id() < 0
        ? ResponseEntity.status(415).header("Accept", "image/png").build()
        : ResponseEntity.ok(order);
  }

  @PostMapping("/see-other")
  ResponseEntity<Order> redirectLater(@RequestBody Order order) {
    seen.add(order);
    return order.id() < 0
        ? ResponseEntity.status(303).header("Location", "/masked/order").build()
        : ResponseEntity.ok(order);
  }

  @PostMapping("/with-header")
  void addWithHeader(@RequestHeader("Content-Type") String type, @RequestBody Order order) {
    seen.add(type);
  }

  @PostMapping("/strict")
  void addStrictly(@RequestHeader("Accept") MediaType accept, @RequestBody Order order) {
    seen.add(order);
  }

  @PostMapping({"/parts", "/masked/parts"})
  void addPart(@RequestPart("order") Order order) {
    seen.add(order);
  }

  @PostMapping("/quiet")
  void addQuietly(@RequestBody Order order) {
    seen.add(order);
  }

  @PostMapping("/text")
  void addText(@RequestBody String text) {
    seen.add(text);
  }

  @PostMapping("/bytes")
  void addBytes(@RequestBody byte[] bytes) {
    seen.add(new String(bytes, UTF_8));
  }

  @PostMapping("/unsupported")
  Order refuse(@RequestBody Order order) {
    seen.add(order);
    throw new ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "No such attachments");
  }

  @GetMapping(path = "/events", produces = "text/event-stream")
  Flux<Order> events() {
    return Flux.just(Order.numbered(1), Order.numbered(2));
  }

  @GetMapping("/many")
  Flux<Order> many() {
    return Flux.just(Order.numbered(1), Order.numbered(2));
  }

  @GetMapping("/third-fails")
  Flux<Order> thirdFails() {
    return many().concatWith(Mono.error(new ResponseStatusException(HttpStatus.CONFLICT)));
  }

  @GetMapping("/lines/{count}/{length}")
  LineList lines(@PathVariable("count") int count, @PathVariable("length") int length) {
    LineList lines = new LineList();
    String padding = "x".repeat(length);
    for (int id = 0; id < count; id++) {
      lines.add(new Line(id, padding + id));
    }
    return lines;
  }
}
