/** The message converter, for the blocking clients and as the base of MVC's. */
@NullMarked
package io.binformat.spring.internal.converter;

import org.jspecify.annotations.NullMarked;
