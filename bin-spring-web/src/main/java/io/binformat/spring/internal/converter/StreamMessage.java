package io.binformat.spring.internal.converter;

import java.io.InputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;

/** A body to read, with its headers. */
public record StreamMessage(InputStream getBody, HttpHeaders getHeaders)
    implements HttpInputMessage {}
