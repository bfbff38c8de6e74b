package com.example.library;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;

/** Spring Data REST serves it too. */
public interface BookRepository extends JpaRepository<Book, Long> {
  Page<Book> findByTitleContaining(String text, Pageable page);
}
