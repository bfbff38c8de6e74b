/** What each route has sent and read in bin, and what that has saved. */
@NullMarked
package io.binformat.spring.internal.traffic;

import org.jspecify.annotations.NullMarked;
