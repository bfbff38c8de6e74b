/** Reads the facts off a Jackson 2 mapper. */
@NullMarked
package io.binformat.jackson.internal.jackson2;

import org.jspecify.annotations.NullMarked;
