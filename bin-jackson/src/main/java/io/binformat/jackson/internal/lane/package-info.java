/** The compact form under one Jackson mapper, by generated code, by Jackson or through text. */
@NullMarked
package io.binformat.jackson.internal.lane;

import org.jspecify.annotations.NullMarked;
