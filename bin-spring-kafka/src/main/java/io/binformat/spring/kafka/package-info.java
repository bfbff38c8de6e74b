/** Compact records for Spring for Apache Kafka. */
@NullMarked
package io.binformat.spring.kafka;

import org.jspecify.annotations.NullMarked;
