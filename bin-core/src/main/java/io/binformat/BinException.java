package io.binformat;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Every failure of this library. The message says what was expected, what was found, where, and the
 * fix if there is one. A failure of the underlying stream is a plain {@code BinException} whose
 * cause is the {@link IOException}; all others are one of the nested subtypes.
 */
public class BinException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String path;
  private final long offset;

  /** Creates a failure at a {@link #path} and an {@link #offset}. */
  public BinException(String message, String path, long offset, @Nullable Throwable cause) {
    super(message, cause);
    this.path = path;
    this.offset = offset;
  }

  /** Where in the value it failed, such as {@code $.orders[3].total}. */
  public String path() {
    return path;
  }

  /** How many bytes into the message reading had come, or -1 if nothing was being read. */
  public long offset() {
    return offset;
  }

  /** The bytes are not valid in the format: cut short, corrupt, or of another format. */
  public static final class Malformed extends BinException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure at a path and an offset. */
    public Malformed(String message, String path, long offset, @Nullable Throwable cause) {
      super(message, path, offset, cause);
    }
  }

  /** A value does not fit its Java type or its wire type, or its class refused it. */
  public static final class Mismatch extends BinException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure at a path and an offset. */
    public Mismatch(String message, String path, long offset, @Nullable Throwable cause) {
      super(message, path, offset, cause);
    }
  }

  /** A message passes one of the {@link Limits}. */
  public static final class LimitExceeded extends BinException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure at a path and an offset. */
    public LimitExceeded(String message, String path, long offset, @Nullable Throwable cause) {
      super(message, path, offset, cause);
    }
  }

  /** A class cannot be mapped, whatever its values are. */
  public static final class Unmappable extends BinException {
    private static final long serialVersionUID = 1L;

    /** Creates a failure at a path and an offset. */
    public Unmappable(String message, String path, long offset, @Nullable Throwable cause) {
      super(message, path, offset, cause);
    }
  }
}
