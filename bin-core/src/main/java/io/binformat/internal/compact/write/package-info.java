/** One writer of the compact form for each type, reflective or generated. */
@NullMarked
package io.binformat.internal.compact.write;

import org.jspecify.annotations.NullMarked;
