package com.example.library;

import javax.sql.DataSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Puts the data back, so that the same calls give the same answers again. */
@RestController
record Reset(DataSource database, Loans loans) {
  @PostMapping("/reset")
  void reset() {
    new ResourceDatabasePopulator(false, false, "UTF-8", new ClassPathResource("reset.sql"))
        .execute(database);
    loans.clear();
  }
}
