package io.binformat.internal.dump;

/**
 * Some bytes and what they say. The ranges of an input follow each other without a gap, and their
 * texts are safe to print.
 *
 * @param offset from the start of the input
 * @param hex the bytes, two digits each
 * @param path such as {@code $.lines[2].sku}; a field without a name is {@code #} and its tag
 * @param kind that of a value; or for what leads to one, {@code form}, {@code type}, {@code tag},
 *     {@code name}, {@code count}, {@code length} or {@code end}
 */
public record Range(long offset, String hex, String path, String kind, String value) {}
