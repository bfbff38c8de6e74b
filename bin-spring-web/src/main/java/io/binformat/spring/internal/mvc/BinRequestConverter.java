package io.binformat.spring.internal.mvc;

/**
 * A converter that stands first in a server's list and answers only to our types by name. It lists
 * none of them, so that no wildcard picks one and no 406 or 415 changes.
 */
interface BinRequestConverter {}
