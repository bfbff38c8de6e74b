/**
 * Generated writers. Each stands for a serializer that Jackson built, and calls those it cannot.
 */
@NullMarked
package io.binformat.jackson.internal.write;

import org.jspecify.annotations.NullMarked;
