package com.example.mvc;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;

@RestController
class Users {
  interface Open {}

  record User(@JsonView(Open.class) String name, @JsonView(Users.class) String role) {}

  /** Declined, since bin has no object ids. */
  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  record Team(String name) {}

  @GetMapping("/user")
  @JsonView(Open.class)
  ResponseEntity<User> user() {
    return ResponseEntity.ok(new User("ada", "admin"));
  }

  @PostMapping("/users")
  List<User> echo(@RequestBody @JsonView(Open.class) List<User> users) {
    return users;
  }

  @GetMapping("/stream")
  Stream<User> stream() {
    return Stream.of(new User("ada", null), new User("bob", null));
  }

  @GetMapping("/emitter")
  ResponseBodyEmitter emitter() throws IOException {
    ResponseBodyEmitter emitter = new ResponseBodyEmitter();
    emitter.send(new User("ada", null));
    emitter.complete();
    return emitter;
  }

  @GetMapping("/declined")
  Object declined() {
    return List.of(new Team("red"));
  }
}
