package io.binformat.cli;

import io.binformat.Limits;
import picocli.CommandLine.Option;

/** The {@link Limits}, as options. */
final class LimitOptions {
  @Option(
      names = "--max-message-bytes",
      paramLabel = "N",
      order = 91,
      description = "The size of one message (${DEFAULT-VALUE}).")
  private int messageBytes = Limits.defaults().maxMessageBytes();

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      order = 92,
      description = "Its nesting (${DEFAULT-VALUE}).")
  private int depth = Limits.defaults().maxDepth();

  @Option(
      names = "--max-decoded-bytes",
      paramLabel = "N",
      order = 93,
      description = "The memory that it decodes into (${DEFAULT-VALUE}).")
  private long decodedBytes = Limits.defaults().maxDecodedBytes();

  @Option(
      names = "--max-number-digits",
      paramLabel = "N",
      order = 94,
      description = "The digits of a number (${DEFAULT-VALUE}).")
  private int numberDigits = Limits.defaults().maxNumberDigits();

  Limits limits() {
    try {
      return Limits.defaults()
          .withMaxMessageBytes(messageBytes)
          .withMaxDepth(depth)
          .withMaxDecodedBytes(decodedBytes)
          .withMaxNumberDigits(numberDigits);
    } catch (IllegalArgumentException e) {
      throw Refusal.unusable(String.valueOf(e.getMessage()));
    }
  }

  /** The library's errors name a limit by its setting, which here is an option. */
  static String inOptionTerms(String message) {
    return message.replaceAll("Limits\\.\\w+ \\(bin\\.limits\\.([\\w-]+)\\)", "--$1");
  }
}
