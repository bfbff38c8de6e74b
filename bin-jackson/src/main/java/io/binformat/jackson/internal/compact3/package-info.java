/** The compact form under Jackson 3: a generator, a parser, and the opt-ins. */
@NullMarked
package io.binformat.jackson.internal.compact3;

import org.jspecify.annotations.NullMarked;
