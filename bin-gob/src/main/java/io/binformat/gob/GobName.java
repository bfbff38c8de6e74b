package io.binformat.gob;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a property the exact name of its Go field: {@code @GobName("UserID") long userId}. Without
 * it, {@code userId} is written as {@code UserId} and read in any capitalization.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
public @interface GobName {
  /** The name, which starts with a capital letter, since Go ignores all other fields. */
  String value();
}
