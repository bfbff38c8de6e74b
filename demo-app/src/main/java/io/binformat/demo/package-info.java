/** A small order service. Nothing in its controllers knows of bin: the starter adds that. */
@NullMarked
package io.binformat.demo;

import org.jspecify.annotations.NullMarked;
