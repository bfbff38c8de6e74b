/** The reactive codecs, for {@code WebClient} and the WebFlux server. */
@NullMarked
package io.binformat.spring.internal.reactive;

import org.jspecify.annotations.NullMarked;
