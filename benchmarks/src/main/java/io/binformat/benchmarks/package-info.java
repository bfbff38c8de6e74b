/** Runs the measurements and prints their tables. Start at {@link io.binformat.benchmarks.Main}. */
@NullMarked
package io.binformat.benchmarks;

import org.jspecify.annotations.NullMarked;
