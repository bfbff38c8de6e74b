package com.example.library;

import org.springframework.data.jpa.repository.JpaRepository;

/** Spring Data REST serves it too. */
public interface AuthorRepository extends JpaRepository<Author, Long> {}
