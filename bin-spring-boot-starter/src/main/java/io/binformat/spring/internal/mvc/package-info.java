/** The Spring MVC server. */
@NullMarked
package io.binformat.spring.internal.mvc;

import org.jspecify.annotations.NullMarked;
