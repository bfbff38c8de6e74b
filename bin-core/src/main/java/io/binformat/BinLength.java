package io.binformat;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes an array or a collection a fixed array, whose length belongs to its type:
 * {@code @BinLength(20) byte[] hash} is Go's {@code [20]byte}. For inner dimensions, write {@code
 * int @BinLength(2) [] @BinLength(3) []}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.FIELD})
public @interface BinLength {
  /** The number of elements, at least 1. A value of any other length is an error. */
  int value();
}
