/** Lets JSON assertions work on compact responses. It needs the application's own spring-test. */
@NullMarked
package io.binformat.spring.test;

import org.jspecify.annotations.NullMarked;
