/** What HTTP, Kafka and Redis know of the formats. It is for the project's own modules. */
@NullMarked
package io.binformat.internal.spi;

import org.jspecify.annotations.NullMarked;
