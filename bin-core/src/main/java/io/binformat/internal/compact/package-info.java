/** The bytes of the compact form. It knows no user's types. */
@NullMarked
package io.binformat.internal.compact;

import org.jspecify.annotations.NullMarked;
