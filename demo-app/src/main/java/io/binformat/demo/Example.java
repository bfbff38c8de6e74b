package io.binformat.demo;

import io.binformat.BinTag;
import java.util.List;

/** A value with tags of its own, small enough to read byte by byte. */
public record Example(
    @BinTag(20) int twenty, @BinTag(50) List<Integer> fifty, @BinTag(100) String hundred) {}
