/** Kafka records in the compact form. Consumers read JSON records too. */
@NullMarked
package io.binformat.kafka;

import org.jspecify.annotations.NullMarked;
