/** The implementations of the public interfaces, where failures become exceptions. */
@NullMarked
package io.binformat.gob.internal.mapper;

import org.jspecify.annotations.NullMarked;
