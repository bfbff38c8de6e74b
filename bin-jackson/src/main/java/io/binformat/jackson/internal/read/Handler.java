package io.binformat.jackson.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * What Jackson reads a place with.
 *
 * @param typing the type deserializer, if the values have type ids
 * @param nulls gives the value for a null
 * @param replacesNull whether it also does where the deserializer itself gives null
 * @param nullIsNull whether a null is known to stay one
 */
public record Handler(
    Object deserializer,
    @Nullable Object typing,
    Object nulls,
    boolean replacesNull,
    boolean nullIsNull) {}
