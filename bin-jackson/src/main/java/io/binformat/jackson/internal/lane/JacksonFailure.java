package io.binformat.jackson.internal.lane;

/** Carries what Jackson threw, to be reported as Spring reports it for JSON. */
public final class JacksonFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isOfDefinition;

  public JacksonFailure(String message, Exception cause, boolean isOfDefinition) {
    super(message, cause);
    this.isOfDefinition = isOfDefinition;
  }

  /** Whether the class is at fault, and not the body. */
  public boolean isOfDefinition() {
    return isOfDefinition;
  }

  /** Spring's message, whose start says what was being done. */
  public String describe(String action) {
    return (isOfDefinition ? "Type definition error: " : action + ": ") + getMessage();
  }
}
