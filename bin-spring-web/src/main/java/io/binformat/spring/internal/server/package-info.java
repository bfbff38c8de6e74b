/** What the MVC and the WebFlux server have in common: negotiation and refusals. */
@NullMarked
package io.binformat.spring.internal.server;

import org.jspecify.annotations.NullMarked;
