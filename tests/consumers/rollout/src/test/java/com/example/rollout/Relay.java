package com.example.rollout;

import java.net.URI;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Returns what one of its clients got from the same server, headers and all. */
@RestController
class Relay {
  private final ConfigurableApplicationContext context;

  Relay(ConfigurableApplicationContext context) {
    this.context = context;
  }

  @GetMapping("/relay/{client}")
  Mono<ResponseEntity<Order>> relay(@PathVariable("client") Client client) {
    URI url =
        URI.create(
            "http://127.0.0.1:"
                + context.getEnvironment().getProperty("local.server.port")
                + "/tagged");
    return Mono.fromCallable(() -> client.in(context).get(url, Map.of()))
        .subscribeOn(Schedulers.boundedElastic());
  }
}
