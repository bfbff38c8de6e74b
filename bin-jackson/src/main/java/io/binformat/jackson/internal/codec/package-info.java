/** What the generated writers and readers share, for any version of Jackson. */
@NullMarked
package io.binformat.jackson.internal.codec;

import org.jspecify.annotations.NullMarked;
