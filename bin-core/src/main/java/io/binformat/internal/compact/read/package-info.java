/** One reader of the compact form for each type, reflective or generated. */
@NullMarked
package io.binformat.internal.compact.read;

import org.jspecify.annotations.NullMarked;
