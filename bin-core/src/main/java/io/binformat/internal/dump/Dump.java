package io.binformat.internal.dump;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.io.Printable;
import io.binformat.internal.schema.Schema;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Explains an input byte by byte, as far as it can be understood. */
public final class Dump {
  private Dump() {}

  /**
   * Where and why an input stopped making sense.
   *
   * @param offset the first byte that no range holds
   * @param hex a few bytes from there on
   */
  public record Stop(long offset, String hex, String problem, boolean isOverLimit) {
    public static Stop of(BinException cause, long offset, String hex) {
      String problem = Printable.escape(String.valueOf(cause.getMessage()));
      return new Stop(offset, hex, problem, cause instanceof BinException.LimitExceeded);
    }
  }

  /** Hands over each range as it is read, and returns the stop, or null if all was understood. */
  public static @Nullable Stop explain(
      InputStream stream, Framing framing, Schema schema, Limits limits, Consumer<Range> ranges) {
    Trail trail = new Trail(ranges);
    Messages messages = new Messages(stream, framing, schema, limits, trail);
    try {
      while (messages.hasNext()) {
        messages.next();
      }
      return null;
    } catch (BinException e) {
      return Stop.of(e, trail.offset(), messages.unexplainedHex());
    }
  }
}
