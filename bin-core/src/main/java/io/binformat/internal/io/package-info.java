/** What every format shares below the type model: failures, limits, buffers and UTF-8. */
@NullMarked
package io.binformat.internal.io;

import org.jspecify.annotations.NullMarked;
