/** The compact form as a format for Jackson 2. */
@NullMarked
package io.binformat.jackson2;

import org.jspecify.annotations.NullMarked;
