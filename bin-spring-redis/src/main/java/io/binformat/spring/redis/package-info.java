/** Compact values in Redis, for a RedisTemplate and for Spring's cache. */
@NullMarked
package io.binformat.spring.redis;

import org.jspecify.annotations.NullMarked;
