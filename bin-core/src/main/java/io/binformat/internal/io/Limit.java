package io.binformat.internal.io;

import io.binformat.Limits;

/** The names of the {@link Limits} and of the bound on a request, as errors give them. */
public enum Limit {
  MESSAGE_BYTES("Limits.maxMessageBytes (bin.limits.max-message-bytes)"),
  DEPTH("Limits.maxDepth (bin.limits.max-depth)"),
  DECODED_BYTES("Limits.maxDecodedBytes (bin.limits.max-decoded-bytes)"),
  NUMBER_DIGITS("Limits.maxNumberDigits (bin.limits.max-number-digits)"),
  EXPANSION("bin.server.max-expansion for a request of this size");

  private final String setting;

  Limit(String setting) {
    this.setting = setting;
  }

  /** Says what was found, the limit and its setting. */
  public Failure exceeded(String found, long limit) {
    return Failure.limit(found + ", over the limit of " + limit + " set by " + setting);
  }

  @Override
  public String toString() {
    return setting;
  }
}
