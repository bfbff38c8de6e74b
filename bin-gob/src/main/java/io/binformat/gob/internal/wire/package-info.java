/** The bytes of gob: numbers, messages and type definitions. Knows no Java types. */
@NullMarked
package io.binformat.gob.internal.wire;

import org.jspecify.annotations.NullMarked;
