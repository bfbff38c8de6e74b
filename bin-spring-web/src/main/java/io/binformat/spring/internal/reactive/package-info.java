/**
 * The reactive codecs, for {@code WebClient} and the WebFlux server. There {@code
 * FirstResultHandler} negotiates, and {@code ReactiveWriter} and {@code ReactiveReader} do the
 * work.
 */
@NullMarked
package io.binformat.spring.internal.reactive;

import org.jspecify.annotations.NullMarked;
