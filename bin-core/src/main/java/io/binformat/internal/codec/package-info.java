/** What bin's writers and readers share: settings, users' codecs, and the making of classes. */
@NullMarked
package io.binformat.internal.codec;

import org.jspecify.annotations.NullMarked;
