/** How the type model appears to Go: field names, registered names and Go's own types. */
@NullMarked
package io.binformat.gob.internal.mapping;

import org.jspecify.annotations.NullMarked;
