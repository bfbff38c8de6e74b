package com.example.webflux;

import com.fasterxml.jackson.annotation.JsonView;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
class Users {
  interface Open {}

  record User(@JsonView(Open.class) String name, @JsonView(Users.class) String role) {}

  @GetMapping("/users")
  @JsonView(Open.class)
  Flux<User> users() {
    return Flux.just(new User("ada", "admin"), new User("bob", "clerk"));
  }

  @PostMapping("/first")
  Mono<User> first(@RequestBody @JsonView(Open.class) Flux<User> users) {
    return users.collectList().map(all -> all.get(0));
  }
}
