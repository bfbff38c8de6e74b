/** The public API. Start at {@link io.binformat.BinMapper}, or at {@link io.binformat.Bin}. */
@NullMarked
package io.binformat;

import org.jspecify.annotations.NullMarked;
