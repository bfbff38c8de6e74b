/** Schemas: what a type looks like on the wire, as a text, and what a change to it breaks. */
@NullMarked
package io.binformat.internal.schema;

import org.jspecify.annotations.NullMarked;
