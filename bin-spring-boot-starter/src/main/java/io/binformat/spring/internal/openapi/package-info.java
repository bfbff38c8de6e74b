/** bin's media types in the document that springdoc makes. */
@NullMarked
package io.binformat.spring.internal.openapi;

import org.jspecify.annotations.NullMarked;
