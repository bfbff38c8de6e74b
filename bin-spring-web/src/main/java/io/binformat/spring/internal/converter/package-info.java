/** Blocking bodies, for MVC and for clients, and the converter of the blocking clients. */
@NullMarked
package io.binformat.spring.internal.converter;

import org.jspecify.annotations.NullMarked;
