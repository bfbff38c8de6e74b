/** What a Jackson mapper does, in terms that its versions share. */
@NullMarked
package io.binformat.jackson.internal.behavior;

import org.jspecify.annotations.NullMarked;
