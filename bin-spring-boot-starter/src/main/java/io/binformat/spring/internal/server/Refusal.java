package io.binformat.spring.internal.server;

import io.binformat.BinException;
import io.binformat.spring.internal.format.ElementList;
import io.binformat.spring.internal.format.Formats;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;

/** A request that cannot be served in the format it names, with a reason fit for the caller. */
public final class Refusal extends ResponseStatusException {
  private static final long serialVersionUID = 1L;

  private Refusal(int status, String reason, @Nullable Throwable cause) {
    super(HttpStatusCode.valueOf(status), reason, cause);
  }

  /** For a body that could not be read. */
  public static Refusal of(BinException failure, Formats formats) {
    if (failure instanceof BinException.Unmappable) {
      formats.noteDecline(failure);
      // The log has the details, which describe the server's classes.
      return unsupported("This body can only be sent as JSON");
    }
    int status = failure instanceof BinException.LimitExceeded ? 413 : 400;
    return new Refusal(status, String.valueOf(failure.getMessage()), failure);
  }

  public static Refusal unsupported(String reason) {
    return new Refusal(415, reason, null);
  }

  public static Refusal notAcceptable(String reason) {
    return new Refusal(406, reason, null);
  }

  public static Refusal tooLong(ElementList.Overflow overflow) {
    return notAcceptable(String.valueOf(overflow.getMessage()));
  }

  public boolean isBadRequest() {
    return getStatusCode().value() == 400;
  }
}
