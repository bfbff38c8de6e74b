package com.example.library;

import static org.springframework.hateoas.server.mvc.WebMvcLinkBuilder.linkTo;

import java.time.LocalTime;
import java.util.List;
import org.springframework.hateoas.CollectionModel;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.Link;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Spring HATEOAS, which writes HAL with a mapper of its own. */
@RestController
@RequestMapping("/branches")
class Branches {
  record Branch(String name, LocalTime opens) {}

  @GetMapping
  CollectionModel<EntityModel<Branch>> all() {
    return CollectionModel.of(
        List.of(one("north"), one("south")), linkTo(Branches.class).withSelfRel());
  }

  @GetMapping("/{name}")
  EntityModel<Branch> one(@PathVariable String name) {
    return EntityModel.of(
        new Branch(name, LocalTime.of(9, 30)),
        linkTo(Branches.class).slash(name).withSelfRel(),
        Link.of("/books{?page,size}", "books"));
  }

  /** Answers with the links that it was sent, which only HAL's mapper reads. */
  @PutMapping("/{name}")
  ResponseEntity<?> replace(@PathVariable String name, @RequestBody EntityModel<Branch> branch) {
    return ResponseEntity.ok(branch.add(linkTo(Branches.class).slash(name).withSelfRel()));
  }
}
