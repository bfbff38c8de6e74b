/** The command line. Its commands and exit statuses are API; its classes are not. */
@NullMarked
package io.binformat.cli;

import org.jspecify.annotations.NullMarked;
