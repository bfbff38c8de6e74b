package io.binformat.jackson2;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.MapperBuilder;
import io.binformat.BinIgnore;
import io.binformat.Limits;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.compact2.HideOnRead2;
import io.binformat.jackson.internal.compact2.HideOnWrite2;
import io.binformat.jackson.internal.compact2.Modifiers2;
import io.binformat.jackson.internal.compact2.PluggedDeserializer2;
import io.binformat.jackson.internal.compact2.PluggedSerializer2;
import io.binformat.jackson.internal.compact2.SharedHandlers2;
import org.jspecify.annotations.Nullable;

/**
 * A Jackson 2 mapper for the compact form. It writes and reads what it would as JSON, less what has
 * {@link BinIgnore}. Thread-safe once it is configured.
 */
public final class CompactMapper extends ObjectMapper {
  private static final long serialVersionUID = 1L;

  /** Creates a mapper with Jackson's defaults and the default limits. */
  public CompactMapper() {
    this(new CompactFactory());
  }

  /** Creates a mapper with Jackson's defaults. */
  public CompactMapper(CompactFactory factory) {
    super(factory);
    plug(null);
  }

  private CompactMapper(ObjectMapper base, CompactFactory factory) {
    super(base, factory);
  }

  private CompactMapper plug(@Nullable ObjectMapper followed) {
    _serializerFactory =
        Modifiers2.addLast(
            _serializerFactory,
            new SharedHandlers2.Writing(followed),
            new HideOnWrite2(),
            new PluggedSerializer2.Modifier(new Profiles()));
    _deserializationContext =
        Modifiers2.addLast(
            _deserializationContext,
            new SharedHandlers2.Reading(followed),
            new HideOnRead2(),
            new PluggedDeserializer2.Modifier(new Profiles()));
    return this;
  }

  /** Starts from Jackson's defaults and the default limits. */
  public static Builder builder() {
    return builder(new CompactFactory());
  }

  /** Starts from Jackson's defaults. */
  public static Builder builder(CompactFactory factory) {
    return new Builder(new CompactMapper(factory));
  }

  /** Creates a mapper with the modules and settings of a JSON mapper, and the default limits. */
  public static CompactMapper following(ObjectMapper json) {
    return following(json, Limits.defaults());
  }

  /** Creates a mapper with the modules and settings that a JSON mapper has now. */
  public static CompactMapper following(ObjectMapper json, Limits limits) {
    return new CompactMapper(json, new CompactFactory(json.getFactory(), limits)).plug(json);
  }

  @Override
  public CompactMapper copy() {
    return new CompactMapper(this, getFactory().copy());
  }

  @Override
  public CompactFactory getFactory() {
    return (CompactFactory) _jsonFactory;
  }

  /** Collects the settings of a mapper. Not thread-safe. */
  public static final class Builder extends MapperBuilder<CompactMapper, Builder> {
    private Builder(CompactMapper mapper) {
      super(mapper);
    }
  }
}
