package io.binformat;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Fixes the number that stands on the wire for a property, an enum constant or a variant of a
 * hierarchy, so that it can be renamed and moved freely.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({
  ElementType.FIELD,
  ElementType.METHOD,
  ElementType.PARAMETER,
  ElementType.RECORD_COMPONENT,
  ElementType.TYPE
})
public @interface BinTag {
  /** From 1 to 2<sup>31</sup>-1. An enum constant may have any number. */
  int value();
}
