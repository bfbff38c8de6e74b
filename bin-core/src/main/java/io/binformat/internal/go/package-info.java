/** The bytes of bin: kinds, types, varints, and their reader and writer. No Java types. */
@NullMarked
package io.binformat.internal.go;

import org.jspecify.annotations.NullMarked;
