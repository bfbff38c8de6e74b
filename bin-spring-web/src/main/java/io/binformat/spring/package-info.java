/**
 * bin for Spring. With Spring Boot the starter configures itself, and only {@link
 * io.binformat.spring.BinMediaTypes} is of use; the other types here are for adjusting the mapper
 * and for what is wired by hand. Below this package, only {@code redis.BinRedisSerializer} and the
 * names of the auto-configurations are API.
 */
@NullMarked
package io.binformat.spring;

import org.jspecify.annotations.NullMarked;
