/**
 * The formats behind the media types, as both web stacks see them. {@code Outbound} writes a body,
 * with a {@code WireWriter} for each media type that it tries, and a {@code WireReader} reads one.
 * For bin, both leave each message to a {@code Codec}.
 */
@NullMarked
package io.binformat.spring.internal.format;

import org.jspecify.annotations.NullMarked;
