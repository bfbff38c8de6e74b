package com.example.library;

import com.example.library.loans.Item;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.hibernate.Hibernate;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.web.PagedModel;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Entities as bodies, with their lazy parts as Hibernate left them. */
@RestController
class Catalogue {
  private final AuthorRepository authors;
  private final BookRepository books;

  Catalogue(AuthorRepository authors, BookRepository books) {
    this.authors = authors;
    this.books = books;
  }

  @GetMapping("/authors")
  List<Author> authors() {
    return authors.findAll();
  }

  @GetMapping("/authors/{id}")
  Author author(@PathVariable long id) {
    Author author = authors.findById(id).orElseThrow();
    Hibernate.initialize(author.getBooks());
    return author;
  }

  @GetMapping("/books")
  ResponseEntity<PagedModel<Book>> books(Pageable pageable) {
    Page<Book> page = books.findAll(pageable);
    return ResponseEntity.ok()
        .header("X-Total-Count", Long.toString(page.getTotalElements()))
        .body(new PagedModel<>(page));
  }

  @GetMapping("/books/{id}")
  Book book(@PathVariable long id) {
    return books.findById(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }

  @PostMapping("/books")
  ResponseEntity<Book> add(@RequestBody Book book) {
    Book saved = books.save(book);
    return ResponseEntity.created(URI.create("/books/" + saved.id)).body(saved);
  }

  @PatchMapping(
      path = "/books/{id}",
      consumes = {"application/json", "application/merge-patch+json"})
  Book retitle(@PathVariable long id, @RequestBody Map<String, Object> patch) {
    Book book = book(id);
    book.title = (String) patch.get("title");
    return books.save(book);
  }

  @PostMapping("/items")
  List<Item> echo(@RequestBody List<Item> items) {
    return items;
  }

  @GetMapping(path = "/hours", produces = "application/json")
  String hours() {
    return "{\"open\":\"09:00\",\"days\":[1,2,3,4,5]}";
  }

  @GetMapping(path = "/rules", produces = "application/vnd.library.v1+json")
  Map<String, Integer> firstRules() {
    return Map.of("weeks", 2);
  }

  @GetMapping(path = "/rules", produces = "application/vnd.library.v2+json")
  Map<String, Integer> secondRules() {
    return Map.of("days", 14);
  }
}
