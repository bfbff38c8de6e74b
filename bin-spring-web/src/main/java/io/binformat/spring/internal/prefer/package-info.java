/** {@code bin.client.prefer} for the fluent clients. */
@NullMarked
package io.binformat.spring.internal.prefer;

import org.jspecify.annotations.NullMarked;
