/** Turns what a mapper does into type models, or declines. Knows no version of Jackson. */
@NullMarked
package io.binformat.jackson.internal.rules;

import org.jspecify.annotations.NullMarked;
