package io.binformat;

/**
 * Go's {@code complex128}, or {@code complex64} with a {@link BinKind}.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) {}
