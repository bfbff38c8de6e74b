/** The compact form as a format for Jackson 3. */
@NullMarked
package io.binformat.jackson;

import org.jspecify.annotations.NullMarked;
