package io.binformat.spring;

import static io.binformat.spring.Dtos.ACCOUNT;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;

import com.fasterxml.jackson.annotation.JsonView;
import io.binformat.Bin;
import io.binformat.spring.Dtos.Account;
import io.binformat.spring.Dtos.Card;
import io.binformat.spring.Dtos.Envelope;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.Open;
import io.binformat.spring.Dtos.WholeAccount;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** The endpoints that both stacks serve. */
@RestController
class SharedController {
  /** An inherited handler, whose body type is a variable. */
  abstract static class Echo<T> {
    @PostMapping("/inherited")
    List<T> echo(@RequestBody List<T> body) {
      return body;
    }
  }

  @RestController
  static class ItemEcho extends Echo<Item> {}

  /** What a test pushes here comes out of {@code /live}. */
  volatile Sinks.Many<Object> live;

  final AtomicLong produced = new AtomicLong();
  final Semaphore cancelled = new Semaphore(0);
  final Semaphore received = new Semaphore(0);

  @GetMapping("/item")
  Item item() {
    return PEN;
  }

  @GetMapping("/items")
  List<Item> items() {
    return ITEMS;
  }

  @PostMapping("/item")
  ResponseEntity<Item> item(@RequestBody Item item, @RequestHeader("Content-Type") String type) {
    return ResponseEntity.ok().header("Received-As", type).body(item);
  }

  @PostMapping("/envelope")
  Envelope<List<Item>> envelope(HttpEntity<Envelope<List<Item>>> request) {
    return new Envelope<>(List.of(request.getBody().content().get(0)));
  }

  @PostMapping("/shape")
  ResponseEntity<?> shape(@RequestBody Dtos.Shape shape) {
    return ResponseEntity.ok(shape);
  }

  @PostMapping("/circle")
  Dtos.Shape circle(@RequestBody Dtos.Circle circle) {
    return circle;
  }

  @PostMapping("/any")
  Object any(@RequestBody Object value) {
    return value;
  }

  @GetMapping("/wildcard")
  ResponseEntity<?> wildcard() {
    return ResponseEntity.ok().varyBy("Origin").body(PEN);
  }

  @GetMapping("/mono")
  Mono<Item> mono() {
    return Mono.just(PEN);
  }

  @GetMapping("/nothing")
  Mono<Item> nothing() {
    return Mono.empty();
  }

  @GetMapping("/text")
  String text() {
    return "plain text";
  }

  @PostMapping("/text")
  int textLength(@RequestBody String text) {
    return text.length();
  }

  @GetMapping("/bytes")
  byte[] bytes() {
    return Bin.marshalDescribed(PEN);
  }

  @GetMapping("/resource")
  Resource resource() {
    return new ByteArrayResource(bytes());
  }

  @PostMapping("/bytes")
  int byteCount(@RequestBody byte[] body) {
    return body.length;
  }

  @GetMapping(path = "/json-only", produces = "application/json")
  Item jsonOnly() {
    return PEN;
  }

  @PostMapping(path = "/json-only", consumes = "application/json")
  Item jsonOnly(@RequestBody Item item) {
    return item;
  }

  @GetMapping("/preset")
  ResponseEntity<Item> preset() {
    return ResponseEntity.ok().contentType(BinMediaTypes.BIN_PLAIN).body(PEN);
  }

  @GetMapping("/account")
  Account account() {
    return ACCOUNT;
  }

  @GetMapping("/account/open")
  @JsonView(Open.class)
  ResponseEntity<Account> openAccount() {
    return ResponseEntity.ok(ACCOUNT);
  }

  @GetMapping("/accounts/open")
  @JsonView(Open.class)
  Flux<Account> openAccounts() {
    return Flux.just(ACCOUNT, ACCOUNT);
  }

  @PostMapping("/account/open")
  WholeAccount setAccount(@RequestBody @JsonView(Open.class) Account account) {
    return new WholeAccount(account.name(), account.role(), account.password());
  }

  @GetMapping("/card")
  Card card() {
    return CARD;
  }

  @GetMapping(
      path = "/card/either",
      produces = {BinMediaTypes.BIN_VALUE, "application/json"})
  Card cardInEither() {
    return CARD;
  }

  @GetMapping("/card/nested")
  Envelope<Object> nestedCard() {
    return new Envelope<>(List.of(PEN, CARD));
  }

  @GetMapping("/card/error")
  ResponseEntity<Card> cardAsError() {
    return ResponseEntity.status(409).body(CARD);
  }

  @PostMapping("/card")
  List<Item> card(@RequestBody Card card) {
    return card.number();
  }

  @GetMapping("/cards")
  Flux<Card> cards() {
    return Flux.just(CARD, CARD);
  }

  @GetMapping("/cards/untyped")
  Flux<Object> untypedCards() {
    return Flux.just(CARD, CARD);
  }

  @GetMapping("/problem")
  ProblemDetail problem() {
    ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "Sold out");
    problem.setProperty("item", "pen");
    return problem;
  }

  @GetMapping("/failure")
  Item failure() {
    throw new IllegalStateException("Expected by the test");
  }

  @GetMapping("/flux")
  Flux<Item> flux(@RequestParam(defaultValue = "3") int count) {
    return Flux.fromIterable(ITEMS).take(count);
  }

  @GetMapping("/flux/entity")
  ResponseEntity<Flux<Item>> fluxEntity() {
    return ResponseEntity.accepted().body(Flux.fromIterable(ITEMS));
  }

  @GetMapping("/flux/text")
  Flux<String> texts() {
    return Flux.just("a", "b");
  }

  @GetMapping("/stream")
  Stream<Item> stream() {
    return ITEMS.stream();
  }

  @GetMapping("/stream/endless")
  Stream<Item> endlessStream() {
    return Stream.generate(() -> PEN).onClose(cancelled::release);
  }

  @GetMapping("/live")
  Flux<Object> live() {
    return live.asFlux();
  }

  @GetMapping("/endless")
  Flux<Item> endless() {
    Item large = new Item(1, "x".repeat(10_000));
    return Flux.<Item>generate(sink -> sink.next(large))
        .doOnNext(item -> produced.incrementAndGet())
        .doOnCancel(cancelled::release);
  }

  /** A handler that hides a failure, which must not make a broken stream look whole. */
  @ExceptionHandler(ArithmeticException.class)
  ResponseEntity<Void> swallow() {
    return ResponseEntity.status(418).build();
  }
}
