/** Finds out what an application's JSON would do with a value, so that bin can do no more. */
@NullMarked
package io.binformat.spring.internal.json;

import org.jspecify.annotations.NullMarked;
