/** Fixed layouts, which are the bytes of Go's {@code encoding/binary}. */
@NullMarked
package io.binformat.internal.layout;

import org.jspecify.annotations.NullMarked;
