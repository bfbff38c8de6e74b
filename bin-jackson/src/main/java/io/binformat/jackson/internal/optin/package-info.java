/** What bin's own annotations and codecs add to JSON, for any version of Jackson. */
@NullMarked
package io.binformat.jackson.internal.optin;

import org.jspecify.annotations.NullMarked;
