package io.binformat.spring.redis.internal;

import io.binformat.BinMapper;
import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.model.FieldIntrospector;

/** A stored value is the whole object, so the application's JSON has no say in it. */
public final class ByFields {
  private ByFields() {}

  public static Mapper compact(BinMapper settings) {
    // Through the interface, since a bean may be a proxy.
    return ((MapperBuilder) settings.toBuilder())
        .introspector(new FieldIntrospector())
        .form(Form.COMPACT)
        .conventions(Conventions.JAVA)
        .canonical(false)
        .build();
  }
}
