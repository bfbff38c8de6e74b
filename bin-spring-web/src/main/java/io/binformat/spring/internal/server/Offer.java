package io.binformat.spring.internal.server;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * What a handler has for a caller.
 *
 * @param produces its {@code produces} condition; empty if it has none
 * @param preset the Content-Type that it has set
 * @param writable the types in which the application can write the value
 * @param type the class of the value, or of a stream's elements
 * @param isError whether the status is an error, which must get its body whatever is declined
 */
public record Offer(
    Collection<MediaType> produces,
    @Nullable MediaType preset,
    List<MediaType> writable,
    Class<?> type,
    Cardinality cardinality,
    boolean isError) {
  /** How many values there are. */
  public enum Cardinality {
    ONE,
    /** Many, which can go as a list or one by one. */
    MANY,
    /** Many, which can only go one by one. */
    LIVE
  }
}
