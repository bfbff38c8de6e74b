/** {@code bin.client.upgrade-requests}: what a client learns of its routes, and does with it. */
@NullMarked
package io.binformat.spring.internal.upgrade;

import org.jspecify.annotations.NullMarked;
