/**
 * The rules and lanes of an application's JSON, for the project's other modules. Nothing here is
 * API.
 */
@NullMarked
package io.binformat.jackson.internal;

import org.jspecify.annotations.NullMarked;
