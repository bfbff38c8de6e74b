package io.binformat.jackson;

import io.binformat.BinIgnore;
import io.binformat.Limits;
import io.binformat.jackson.internal.compact3.HideOnRead3;
import io.binformat.jackson.internal.compact3.HideOnWrite3;
import io.binformat.jackson.internal.compact3.SavedState3;
import tools.jackson.core.base.DecorableTSFactory;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperBuilderState;

/**
 * A Jackson 3 mapper for the compact form. It writes and reads what it would as JSON, less what has
 * {@link BinIgnore}. Immutable and thread-safe.
 */
public final class CompactMapper extends ObjectMapper {
  private static final long serialVersionUID = 1L;

  /** Creates a mapper with Jackson's defaults and the default limits. */
  public CompactMapper() {
    this(builder());
  }

  /** Creates a mapper with Jackson's defaults. */
  public CompactMapper(CompactFactory factory) {
    this(builder(factory));
  }

  private CompactMapper(Builder builder) {
    super(builder);
  }

  /** Starts from Jackson's defaults and the default limits. */
  public static Builder builder() {
    return builder(new CompactFactory());
  }

  /** Starts from Jackson's defaults. */
  public static Builder builder(CompactFactory factory) {
    return new Builder(factory);
  }

  /** Creates a mapper with the modules and settings of a JSON mapper, and the default limits. */
  public static CompactMapper following(ObjectMapper json) {
    return following(json, Limits.defaults());
  }

  /** Creates a mapper with the modules and settings of a JSON mapper. */
  public static CompactMapper following(ObjectMapper json, Limits limits) {
    CompactFactory factory =
        CompactFactory.following((DecorableTSFactory) json.tokenStreamFactory(), limits);
    return new Builder(SavedState3.of(json)).on(factory).build();
  }

  @Override
  @SuppressWarnings("unchecked") // As for Jackson's own mappers.
  public Builder rebuild() {
    return new Builder(_savedBuilderState);
  }

  @Override
  public CompactFactory tokenStreamFactory() {
    return (CompactFactory) _streamFactory;
  }

  /** Collects the settings of a mapper. Not thread-safe. */
  public static final class Builder extends MapperBuilder<CompactMapper, Builder> {
    private Builder(CompactFactory factory) {
      super(factory);
    }

    private Builder(MapperBuilderState state) {
      super(state);
    }

    private Builder on(CompactFactory factory) {
      _streamFactory = factory;
      return this;
    }

    @Override
    public CompactMapper build() {
      return new CompactMapper(this);
    }

    @Override
    protected MapperBuilderState _saveState() {
      State state = new State(this);
      // Jackson applies the modules next, which puts their modifiers ahead of these.
      serializerFactory(serializerFactory().withSerializerModifier(new HideOnWrite3()));
      deserializerFactory(deserializerFactory().withDeserializerModifier(new HideOnRead3()));
      return state;
    }
  }

  private static final class State extends MapperBuilderState {
    private static final long serialVersionUID = 1L;

    State(Builder builder) {
      super(builder);
    }

    @Override
    protected Object readResolve() {
      return new Builder(this).build();
    }
  }
}
