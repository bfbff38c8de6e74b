/**
 * The formats behind the media types, as both web stacks see them. {@code Outbound} writes a body,
 * {@code Inbound} reads one, and {@code Failures} words what goes wrong as Spring does for JSON.
 */
@NullMarked
package io.binformat.spring.internal.format;

import org.jspecify.annotations.NullMarked;
