/** Spring Boot auto-configuration. Only the names of its properties and of its class are API. */
@NullMarked
package io.binformat.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
