/** Bodies as applications have them, and the ways to write and read one with a Jackson mapper. */
@NullMarked
package io.binformat.benchmarks.dto;

import org.jspecify.annotations.NullMarked;
