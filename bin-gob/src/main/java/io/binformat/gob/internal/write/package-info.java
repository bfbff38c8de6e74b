/** Writes Java values as gob. */
@NullMarked
package io.binformat.gob.internal.write;

import org.jspecify.annotations.NullMarked;
