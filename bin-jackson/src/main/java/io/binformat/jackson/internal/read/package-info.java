/**
 * Generated readers. Each stands for a deserializer that Jackson built, and calls those it cannot.
 */
@NullMarked
package io.binformat.jackson.internal.read;

import org.jspecify.annotations.NullMarked;
