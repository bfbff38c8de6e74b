/** The workloads: their classes and their seeded values. */
@NullMarked
package io.binformat.benchmarks.data;

import org.jspecify.annotations.NullMarked;
