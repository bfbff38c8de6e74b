package io.binformat.spring;

import io.binformat.spring.Dtos.Item;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The endpoints that only WebFlux can serve this way. */
@RestController
class WebFluxController {
  @Autowired SharedController shared;

  @PostMapping("/count")
  Mono<Long> count(@RequestBody Flux<Item> items) {
    return items.doOnNext(item -> shared.received.release()).count();
  }

  @Bean
  static RouterFunction<ServerResponse> routes() {
    return RouterFunctions.route()
        .GET("/route", request -> ServerResponse.ok().bodyValue(Dtos.PEN))
        .POST(
            "/route",
            request ->
                request
                    .bodyToMono(Item.class)
                    .flatMap(ServerResponse.ok().contentType(BinMediaTypes.BIN)::bodyValue))
        .build();
  }
}
