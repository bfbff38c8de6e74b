/** One reader for each type: from bin's bytes and a model to a value. */
@NullMarked
package io.binformat.internal.go.read;

import org.jspecify.annotations.NullMarked;
