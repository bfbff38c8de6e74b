/** The values that are read without a class. */
@NullMarked
package io.binformat.gob.internal.value;

import org.jspecify.annotations.NullMarked;
