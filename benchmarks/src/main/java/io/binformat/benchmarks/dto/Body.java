package io.binformat.benchmarks.dto;

import org.springframework.core.ResolvableType;

/** A value, the type that a handler would declare for it, and the application's mapper. */
public record Body(Object value, ResolvableType type, Mapper mapper) {}
