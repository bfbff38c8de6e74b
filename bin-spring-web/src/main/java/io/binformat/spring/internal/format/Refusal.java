package io.binformat.spring.internal.format;

import io.binformat.BinException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;

/** A request that cannot be served in the format it names, with a reason fit for the caller. */
public sealed class Refusal extends ResponseStatusException {
  public static final String JSON_ONLY = "This resource is only available as JSON";

  private static final long serialVersionUID = 1L;

  private Refusal(int status, String reason, @Nullable Throwable cause) {
    super(HttpStatusCode.valueOf(status), reason, cause);
  }

  static Refusal badRequest(BinException failure) {
    return new Refusal(400, String.valueOf(failure.getMessage()), failure);
  }

  static Refusal tooLarge(BinException failure) {
    return new OfFormat(413, String.valueOf(failure.getMessage()), failure);
  }

  public static Refusal unsupported(String reason) {
    return new OfFormat(415, reason, null);
  }

  public static Refusal notAcceptable(String reason) {
    return new OfFormat(406, reason, null);
  }

  /** A refusal that JSON has no counterpart of, and so no application has a handler for. */
  public static final class OfFormat extends Refusal {
    private static final long serialVersionUID = 1L;

    private OfFormat(int status, String reason, @Nullable Throwable cause) {
      super(status, reason, cause);
    }
  }
}
