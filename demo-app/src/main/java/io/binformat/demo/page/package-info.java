/** What the page at {@code /} needs beyond the demo's own endpoints. */
@NullMarked
package io.binformat.demo.page;

import org.jspecify.annotations.NullMarked;
