/** What Kafka creates by reflection, and so must be public. Nothing here is API. */
@NullMarked
package io.binformat.spring.kafka.internal;

import org.jspecify.annotations.NullMarked;
