package io.binformat.spring.internal.server;

import io.binformat.spring.internal.format.Refusal;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;

/**
 * Tells the caller why a request was refused, which Boot's error page by default does not. It comes
 * last, so that the application's own handlers win.
 */
@ControllerAdvice
@Order(Ordered.LOWEST_PRECEDENCE)
public final class RefusalAdvice {
  @ExceptionHandler
  public ResponseEntity<ProblemDetail> explain(Refusal refusal) {
    return ResponseEntity.status(refusal.getStatusCode()).body(refusal.getBody());
  }
}
