/** A compact message as the tokens of the JSON that it means, for any version of Jackson. */
@NullMarked
package io.binformat.jackson.internal.tokens;

import org.jspecify.annotations.NullMarked;
