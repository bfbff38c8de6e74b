package com.example.library;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.Set;

/** It has getters, through which Hibernate's proxies load. */
@Entity
public class Author {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  private String name;
  private LocalDate born;

  @OneToMany(mappedBy = "author")
  @OrderBy("id")
  @JsonIgnoreProperties("author")
  private Set<Book> books = new LinkedHashSet<>();

  public Long getId() {
    return id;
  }

  public String getName() {
    return name;
  }

  public LocalDate getBorn() {
    return born;
  }

  public Set<Book> getBooks() {
    return books;
  }
}
