/** One writer for each type: from a model and a value to bin's bytes. */
@NullMarked
package io.binformat.internal.go.write;

import org.jspecify.annotations.NullMarked;
