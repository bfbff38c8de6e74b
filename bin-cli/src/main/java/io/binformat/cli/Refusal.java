package io.binformat.cli;

/** Ends a command with a message for the user, and an exit status. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  private Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  /** The input was read, and is bad. */
  static Refusal rejected(String message) {
    return new Refusal(Main.REJECTED, message);
  }

  /** The command cannot run as it was given. */
  static Refusal unusable(String message) {
    return new Refusal(Main.UNUSABLE, message);
  }

  int status() {
    return status;
  }
}
