/** The cache behind bin.cache.enabled. Nothing here is API. */
@NullMarked
package io.binformat.spring.redis.internal;

import org.jspecify.annotations.NullMarked;
