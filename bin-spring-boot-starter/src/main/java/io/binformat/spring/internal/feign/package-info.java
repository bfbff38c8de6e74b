/** bin in the clients that Spring Cloud OpenFeign makes. */
@NullMarked
package io.binformat.spring.internal.feign;

import org.jspecify.annotations.NullMarked;
