package io.binformat.spring;

import io.binformat.spring.Dtos.Circle;
import io.binformat.spring.Dtos.Envelope;
import io.binformat.spring.Dtos.Shape;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Endpoints of both stacks whose JSON depends on the type that Spring gives Jackson. */
@RestController
@RequestMapping("/generic")
class GenericsController {
  private static final Circle CIRCLE = new Circle(2);

  static class Folder<T extends Folder<?>> {
    public List<T> children = List.of();

    List<String> childClasses() {
      List<?> read = children;
      return read.stream().map(child -> child.getClass().getSimpleName()).toList();
    }
  }

  abstract static class Base<T> {
    abstract T value();

    @GetMapping("/list")
    List<T> list() {
      return List.of(value());
    }

    @GetMapping("/flux")
    Flux<T> flux() {
      return Flux.just(value());
    }

    @PostMapping("/entity")
    List<String> entity(HttpEntity<List<T>> request) {
      return request.getBody().stream().map(String::valueOf).toList();
    }

    @PostMapping("/envelope")
    List<String> envelope(@RequestBody Envelope<T> body) {
      return List.of(body.toString());
    }
  }

  @RestController
  @RequestMapping("/generic/inherited")
  static class Inherited extends Base<Shape> {
    @Override
    Shape value() {
      return CIRCLE;
    }
  }

  @GetMapping("/optional")
  Optional<Shape> optional() {
    return Optional.of(CIRCLE);
  }

  @GetMapping("/optional/entity")
  ResponseEntity<Optional<Shape>> optionalEntity() {
    return ResponseEntity.ok(optional());
  }

  @GetMapping("/optional/mono")
  Mono<Optional<List<Shape>>> optionalList() {
    return Mono.just(Optional.of(List.of(CIRCLE)));
  }

  @GetMapping("/optional/undeclared")
  Object undeclaredOptional() {
    return optional();
  }

  @GetMapping("/optional/flux")
  Flux<Optional<Shape>> optionals() {
    return Flux.just(optional());
  }

  @GetMapping("/envelope")
  Envelope<Shape> envelope() {
    return new Envelope<>(CIRCLE);
  }

  @GetMapping("/envelope/flux")
  Flux<Envelope<Shape>> envelopes() {
    return Flux.just(envelope());
  }

  @GetMapping("/envelope/list")
  List<Envelope<Shape>> envelopeList() {
    return List.of(envelope());
  }

  @GetMapping("/optional/list")
  List<Optional<Shape>> listOfOptionals() {
    return List.of(optional());
  }

  @GetMapping("/list")
  List<? extends Shape> list() {
    return List.of(CIRCLE);
  }

  @GetMapping("/list/flux")
  Flux<List<Shape>> lists() {
    return Flux.just(List.of(CIRCLE));
  }

  @PostMapping("/folder")
  List<String> folder(@RequestBody Folder<?> folder) {
    return folder.childClasses();
  }

  @PostMapping("/folders")
  List<String> folders(@RequestBody List<Folder<?>> folders) {
    return folders.get(0).childClasses();
  }
}
