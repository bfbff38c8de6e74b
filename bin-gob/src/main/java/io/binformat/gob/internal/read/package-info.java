/** Reads gob into Java values, by one plan for each pair of a gob type and a Java type. */
@NullMarked
package io.binformat.gob.internal.read;

import org.jspecify.annotations.NullMarked;
