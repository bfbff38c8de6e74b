/** The JSON text of a body that may be cut off, or too long to print whole. */
@NullMarked
package io.binformat.jackson.internal.text;

import org.jspecify.annotations.NullMarked;
