/**
 * The way in for the project's other modules: a {@code JsonSource} gives the rules of an
 * application's JSON, and its compact form. Nothing here is API.
 */
@NullMarked
package io.binformat.jackson.internal;

import org.jspecify.annotations.NullMarked;
