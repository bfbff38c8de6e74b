package io.binformat.internal.model;

import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map, with keys of any type.
 *
 * @param factory makes an empty map for so many entries; null for writing
 */
public record MapModel(
    JavaType type,
    JavaType key,
    JavaType value,
    @Nullable IntFunction<Map<@Nullable Object, @Nullable Object>> factory)
    implements TypeModel {}
