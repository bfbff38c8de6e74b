package io.binformat.jackson.internal.jackson2;

import com.fasterxml.jackson.databind.cfg.ContextAttributes;
import io.binformat.jackson.internal.behavior.Runs;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The mapper's own attributes, which the application's code may get but not set. */
@SuppressWarnings("serial")
final class Attributes2 extends ContextAttributes.Impl {
  private final ContextAttributes own;

  Attributes2(ContextAttributes own) {
    super(Map.of());
    this.own = own;
  }

  @Override
  public @Nullable Object getAttribute(Object key) {
    return own.getAttribute(key);
  }

  @Override
  public ContextAttributes withPerCallAttribute(Object key, @Nullable Object value) {
    Runs.refuseAttribute(key, value);
    return new Attributes2(own.withPerCallAttribute(key, value));
  }
}
