package io.binformat.internal.io;

import io.binformat.BinException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failure on its way out. It gathers its path while the stack unwinds, so that success pays
 * nothing for paths, and becomes a {@link BinException} at the public method that was called.
 */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_QUOTED_CHARS = 60;
  private static final int MAX_PATH_STEPS = 40;

  private enum Category {
    MALFORMED,
    MISMATCH,
    LIMIT,
    UNMAPPABLE,
    STREAM
  }

  private final Category category;
  private final ArrayDeque<String> steps = new ArrayDeque<>();
  private long offset = -1;

  private Failure(Category category, String problem, @Nullable Throwable cause) {
    super(problem, cause, false, false);
    this.category = category;
  }

  public static Failure malformed(String problem) {
    return new Failure(Category.MALFORMED, problem, null);
  }

  public static Failure mismatch(String problem) {
    return mismatch(problem, null);
  }

  public static Failure mismatch(String problem, @Nullable Throwable cause) {
    return new Failure(Category.MISMATCH, problem, cause);
  }

  public static Failure unmappable(String problem) {
    return unmappable(problem, null);
  }

  public static Failure unmappable(String problem, @Nullable Throwable cause) {
    return new Failure(Category.UNMAPPABLE, problem, cause);
  }

  public static Failure stream(IOException cause) {
    return new Failure(Category.STREAM, "The stream failed: " + cause, cause);
  }

  /** Use {@link Limit#exceeded}, which names the setting. */
  static Failure limit(String problem) {
    return new Failure(Category.LIMIT, problem, null);
  }

  /** Makes a failure of whatever was thrown, which may come from a user's constructor or getter. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof InvocationTargetException && thrown.getCause() != null) {
      return of(thrown.getCause());
    }
    if (thrown instanceof StackOverflowError) {
      return limit("The value is nested too deeply for this thread's stack; lower " + Limit.DEPTH);
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    String reason = thrown.getMessage() == null ? "" : ": " + thrown.getMessage();
    return mismatch(
        "The value was refused with " + thrown.getClass().getSimpleName() + reason, thrown);
  }

  /** Shows text from a message safely: short, and without control characters. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < Math.min(text.length(), MAX_QUOTED_CHARS); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        quoted.append(String.format("\\u%04x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append(text.length() > MAX_QUOTED_CHARS ? "...\"" : "\"").toString();
  }

  public boolean isUnmappable() {
    return category == Category.UNMAPPABLE;
  }

  /** The same problem and path so far, without the cause, which may hold on to any class. */
  public Failure copy() {
    Failure copy = new Failure(category, String.valueOf(getMessage()), null);
    copy.steps.addAll(steps);
    return copy;
  }

  public Failure inProperty(String name) {
    steps.addFirst("." + name);
    return this;
  }

  /** For a field that has no name here. */
  public Failure inTag(int tag) {
    steps.addFirst(".#" + tag);
    return this;
  }

  public Failure inElement(long index) {
    steps.addFirst("[" + index + "]");
    return this;
  }

  /**
   * For a map's entry. Only a simple key is shown, since a toString may reveal or cost anything.
   */
  public Failure inEntry(@Nullable Object key, int index) {
    if (key instanceof String
        || key instanceof Enum<?>
        || key instanceof Long
        || key instanceof Integer) {
      steps.addFirst("[" + quote(key.toString()) + "]");
      return this;
    }
    return inElement(index);
  }

  /** Records the byte offset, unless a more exact one is known already. */
  public Failure at(long byteOffset) {
    if (offset < 0) {
      offset = byteOffset;
    }
    return this;
  }

  /** Replaces an offset into other bytes than the message's. */
  public Failure insteadAt(long byteOffset) {
    offset = byteOffset;
    return this;
  }

  public BinException toException() {
    String path = path();
    String message = getMessage() + " (at " + path + (offset < 0 ? ")" : ", byte " + offset + ")");
    return switch (category) {
      case MALFORMED -> new BinException.Malformed(message, path, offset, getCause());
      case MISMATCH -> new BinException.Mismatch(message, path, offset, getCause());
      case LIMIT -> new BinException.LimitExceeded(message, path, offset, getCause());
      case UNMAPPABLE -> new BinException.Unmappable(message, path, offset, getCause());
      case STREAM -> new BinException(message, path, offset, getCause());
    };
  }

  private String path() {
    List<String> all = new ArrayList<>(steps);
    if (all.size() > MAX_PATH_STEPS) {
      all.subList(MAX_PATH_STEPS / 2, all.size() - MAX_PATH_STEPS / 2).clear();
      all.add(MAX_PATH_STEPS / 2, "(...)");
    }
    return "$" + String.join("", all);
  }
}
