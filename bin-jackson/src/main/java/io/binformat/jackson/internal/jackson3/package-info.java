/** Reads the facts off a Jackson 3 mapper. */
@NullMarked
package io.binformat.jackson.internal.jackson3;

import org.jspecify.annotations.NullMarked;
