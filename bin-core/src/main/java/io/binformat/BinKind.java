package io.binformat;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Picks the wire kind of a number: {@code @BinKind(Kind.UINT32) long id}, or {@code
 * List<@BinKind(Kind.INT) Integer>}. On an array, a collection or an optional it applies to the
 * elements.
 *
 * <p>An unsigned kind as wide as the Java type takes the bits as they are, as {@link
 * Integer#toUnsignedLong} does. In every other pairing a value that does not fit is an error.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.FIELD})
public @interface BinKind {
  /** The kind to write, and to expect in the plain form. */
  Kind value();
}
