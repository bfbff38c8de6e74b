package io.binformat.demo;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ValueController {
  /** Spring sends a bare String as it is, and not as a JSON string. */
  record Text(@JsonValue String value) {}

  @GetMapping("/example")
  Example example() {
    return new Example(20, List.of(5, 0), "A hundred");
  }

  /** Returns any value that it is sent, so that it turns one format into another. */
  @PostMapping("/echo")
  Object echo(@RequestBody(required = false) @Nullable Object value) {
    if (value == null) {
      // Returning null would send no body at all.
      return Optional.empty();
    }
    return value instanceof String text ? new Text(text) : value;
  }
}
