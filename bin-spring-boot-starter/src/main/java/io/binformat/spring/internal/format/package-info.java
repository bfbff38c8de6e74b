/** The formats behind the media types, as both web stacks see them. */
@NullMarked
package io.binformat.spring.internal.format;

import org.jspecify.annotations.NullMarked;
