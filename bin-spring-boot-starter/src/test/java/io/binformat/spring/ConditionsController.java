package io.binformat.spring;

import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Dtos.PEN;
import static io.binformat.spring.Dtos.SECRET;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.binformat.BinIgnore;
import io.binformat.spring.Dtos.Card;
import io.binformat.spring.Dtos.Item;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Endpoints of both stacks that have conditions, validators, or bodies that take a slower lane. */
@RestController
class ConditionsController {
  static final String V1 = "application/vnd.shop.v1+json";
  static final String V2 = "application/vnd.shop.v2+json";

  final AtomicInteger runCount = new AtomicInteger();
  final AtomicInteger getterCount = new AtomicInteger();
  volatile String getterThread;

  /** Tells when, and where, it is written. */
  final class Watched {
    public int getId() {
      getterCount.incrementAndGet();
      getterThread = Thread.currentThread().getName();
      return 1;
    }
  }

  record Page(@JsonRawValue String content, @BinIgnore String draft) {}

  record Note(String text, @BinIgnore String draft) {}

  @GetMapping("/watched")
  Flux<Watched> watched() {
    return Flux.range(0, 50).map(i -> new Watched());
  }

  @GetMapping("/null")
  Item none() {
    return null;
  }

  @GetMapping("/accept")
  Dtos.Envelope<String> accept(@RequestHeader("Accept") String accept) {
    return new Dtos.Envelope<>(accept);
  }

  @GetMapping("/large")
  List<Item> large() {
    return IntStream.range(0, 1_000).mapToObj(i -> new Item(i, "pen")).toList();
  }

  @GetMapping("/tagged")
  ResponseEntity<Item> tagged() {
    return ResponseEntity.ok().eTag("\"1\"").body(PEN);
  }

  @PostMapping("/charge")
  Card charge() {
    runCount.incrementAndGet();
    return Dtos.CARD;
  }

  @GetMapping(
      path = "/either",
      produces = {BinMediaTypes.BIN_VALUE, JSON})
  Item either() {
    return PEN;
  }

  @GetMapping(path = "/plain", produces = BinMediaTypes.BIN_PLAIN_VALUE)
  Item plain() {
    return PEN;
  }

  @GetMapping("/page")
  Page page() {
    return new Page("[1, {\"a\": null}]", SECRET);
  }

  @GetMapping("/pages")
  Flux<Object> pages() {
    return Flux.just(PEN, page(), PEN);
  }

  @PostMapping("/note")
  List<String> note(@RequestBody Note note) {
    return List.of(note.toString());
  }

  @PostMapping(
      path = "/generated",
      consumes = JSON,
      produces = {"application/problem+json", JSON})
  Mono<ResponseEntity<Item>> generated(
      @RequestBody Item item, @RequestHeader("Content-Type") String type) {
    return Mono.just(ResponseEntity.status(201).header("Received-As", type).body(item));
  }

  @GetMapping(path = "/generated", produces = JSON)
  Flux<Item> generatedItems() {
    return Flux.fromIterable(Dtos.ITEMS);
  }

  @GetMapping("/labelled")
  ResponseEntity<Item> labelled() {
    return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(PEN);
  }

  @GetMapping(path = "/ready-made", produces = JSON)
  String readyMade() {
    return "{\"name\": \"pén\"}";
  }

  @PostMapping(path = "/ready-made", consumes = JSON, produces = "text/plain")
  String readyMade(@RequestBody String json) {
    return json;
  }

  @PostMapping(path = "/vendor", consumes = V1, produces = V1)
  Item vendor(@RequestBody Item item) {
    return item;
  }

  @GetMapping(path = "/versioned", produces = V1)
  List<Integer> first() {
    return List.of(1);
  }

  @GetMapping(path = "/versioned", produces = V2)
  List<Integer> second() {
    return List.of(2);
  }

  @PostMapping(path = "/patched", consumes = "application/merge-patch+json")
  Item merge(@RequestBody Object patch) {
    return PEN;
  }

  @PostMapping(path = "/patched", consumes = "application/json-patch+json")
  Item patch(@RequestBody Object patch) {
    return PEN;
  }
}
