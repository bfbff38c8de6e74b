/**
 * What a Java type is made of: its properties, their tags, and how to construct it. The model knows
 * no wire format; bin, gob, fixed layouts and schema files all read it.
 */
@NullMarked
package io.binformat.internal.model;

import org.jspecify.annotations.NullMarked;
