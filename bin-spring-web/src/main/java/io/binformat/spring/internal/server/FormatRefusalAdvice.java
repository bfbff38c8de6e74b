package io.binformat.spring.internal.server;

import io.binformat.spring.internal.format.Refusal;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;

/**
 * Answers the refusals that only our formats have. It comes first, since an application's handler
 * for any exception would make a 500 of them.
 */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class FormatRefusalAdvice {
  @ExceptionHandler
  public ResponseEntity<ProblemDetail> explain(Refusal.OfFormat refusal) {
    return ResponseEntity.status(refusal.getStatusCode()).body(refusal.getBody());
  }
}
