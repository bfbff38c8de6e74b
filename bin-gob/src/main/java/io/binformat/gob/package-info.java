/** Go's {@code encoding/gob} for Java. Start at {@link io.binformat.gob.GobMapper}. */
@NullMarked
package io.binformat.gob;

import org.jspecify.annotations.NullMarked;
