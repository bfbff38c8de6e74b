/**
 * The rules of an application's JSON, for the starter and the command line. Nothing here is API.
 */
@NullMarked
package io.binformat.jackson.internal;

import org.jspecify.annotations.NullMarked;
