/** Reads messages without their classes, and says what each byte is for. */
@NullMarked
package io.binformat.internal.dump;

import org.jspecify.annotations.NullMarked;
