package io.binformat.jackson.internal.lane;

import io.binformat.BinMapper;
import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Introspector;
import org.jspecify.annotations.Nullable;

/** What an application's JSON shows and accepts, as rules for the type model. Thread-safe. */
public interface JsonRules {
  /**
   * The rules under a {@code @JsonView}, or under none. They decline a type with {@code
   * Failure.unmappable}, and keep no models: the mapper that they are given to does.
   */
  Introspector introspector(@Nullable Class<?> view);

  /**
   * The compact form under a view, with the limits, codecs and order of the settings. Costly: keep
   * the result. Rules without Jackson have only generated codecs.
   */
  default Lanes lanes(BinMapper settings, @Nullable Class<?> view) {
    return new CoreLane(
        ((Mapper) settings)
            .toBuilder()
                .form(Form.COMPACT)
                .conventions(Conventions.JAVA)
                .introspector(introspector(view))
                .build());
  }
}
