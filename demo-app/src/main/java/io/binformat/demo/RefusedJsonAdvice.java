package io.binformat.demo;

import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;

/** Says why Jackson refused pasted JSON, where Spring would only say "Bad Request". */
@RestControllerAdvice(assignableTypes = ValueController.class)
class RefusedJsonAdvice {
  @ExceptionHandler({StreamConstraintsException.class, StreamReadException.class})
  ProblemDetail refused(JacksonException e) {
    // Jackson also names its own getter for a limit, which is of no use to a caller.
    String cause = e.getOriginalMessage().replaceFirst(", from `[^`]*`", "");
    return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, cause);
  }
}
