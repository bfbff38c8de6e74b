/** The compact form under Jackson 2: a generator, a parser, and the opt-ins. */
@NullMarked
package io.binformat.jackson.internal.compact2;

import org.jspecify.annotations.NullMarked;
