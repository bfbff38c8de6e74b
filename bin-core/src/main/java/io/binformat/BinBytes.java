package io.binformat;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the pair by which a type marshals itself, like Go's {@code BinaryMarshaler}: an instance
 * method that returns {@code byte[]}, and a static method or constructor that takes one.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface BinBytes {}
