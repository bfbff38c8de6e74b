/**
 * The Spring MVC server. A response starts in {@code ResultHandler}, which has Spring handle it as
 * JSON; {@code LastAdvice} takes the value after all other advice, and {@code HeldResponse} sends
 * it. A request's body is read by {@code ServerConverter}, which advice meets in the guise of
 * Jackson's converter.
 */
@NullMarked
package io.binformat.spring.internal.mvc;

import org.jspecify.annotations.NullMarked;
