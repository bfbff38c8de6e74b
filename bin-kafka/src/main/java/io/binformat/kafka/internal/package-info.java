/** The bytes of records. Nothing here is API. */
@NullMarked
package io.binformat.kafka.internal;

import org.jspecify.annotations.NullMarked;
