package com.fasterxml.jackson.annotation;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands for an annotation that a later Jackson adds. */
@Retention(RetentionPolicy.RUNTIME)
@JacksonAnnotation
public @interface JsonFromTheFuture {}
