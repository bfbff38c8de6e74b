/**
 * The generated lane of the compact form. Each {@code Known} class is a list of what has been shown
 * to equal Jackson. Whatever is on none of them goes to Jackson: one value, or the whole body.
 */
@NullMarked
package io.binformat.jackson.internal.generated;

import org.jspecify.annotations.NullMarked;
