/** Each library behind one interface, set up as its own documentation advises. */
@NullMarked
package io.binformat.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
