package io.binformat.jackson;

import io.binformat.BinIgnore;
import io.binformat.Limits;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.compact3.HideOnRead3;
import io.binformat.jackson.internal.compact3.HideOnWrite3;
import io.binformat.jackson.internal.compact3.PluggedDeserializer3;
import io.binformat.jackson.internal.compact3.PluggedSerializer3;
import io.binformat.jackson.internal.compact3.SavedState3;
import io.binformat.jackson.internal.compact3.SharedHandlers3;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.base.DecorableTSFactory;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.cfg.CoercionConfigs;
import tools.jackson.databind.cfg.ConfigOverrides;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperBuilderState;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.introspect.MixInHandler;
import tools.jackson.databind.jsontype.SubtypeResolver;
import tools.jackson.databind.ser.FilterProvider;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.RootNameLookup;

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
    return new Builder(SavedState3.of(json)).following(json, factory).build();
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
    private @Nullable ObjectMapper followed;

    private Builder(CompactFactory factory) {
      super(factory);
    }

    private Builder(MapperBuilderState state) {
      super(state);
    }

    private Builder following(ObjectMapper json, CompactFactory factory) {
      followed = json;
      _streamFactory = factory;
      _injectableValues = json.getInjectableValues();
      return this;
    }

    // A builder that is built twice hands the second mapper the state that it saved for the first.

    @Override
    public SerializationConfig buildSerializationConfig(
        ConfigOverrides overrides,
        MixInHandler mixIns,
        TypeFactory types,
        ClassIntrospector classes,
        SubtypeResolver subtypes,
        RootNameLookup rootNames,
        FilterProvider filters) {
      return followed != null
          ? followed.serializationConfig()
          : super.buildSerializationConfig(
              overrides, mixIns, types, classes, subtypes, rootNames, filters);
    }

    @Override
    public DeserializationConfig buildDeserializationConfig(
        ConfigOverrides overrides,
        MixInHandler mixIns,
        TypeFactory types,
        ClassIntrospector classes,
        SubtypeResolver subtypes,
        RootNameLookup rootNames,
        CoercionConfigs coercions) {
      return followed != null
          ? followed.deserializationConfig()
          : super.buildDeserializationConfig(
              overrides, mixIns, types, classes, subtypes, rootNames, coercions);
    }

    @Override
    public CompactMapper build() {
      return new CompactMapper(this);
    }

    @Override
    protected MapperBuilderState _saveState() {
      State state = new State(this);
      // Jackson applies the modules next, which puts their modifiers ahead of these.
      serializerFactory(
          serializerFactory()
              .withSerializerModifier(new PluggedSerializer3.Modifier(new Profiles()))
              .withSerializerModifier(new HideOnWrite3())
              .withSerializerModifier(new SharedHandlers3.Writing(followed)));
      deserializerFactory(
          deserializerFactory()
              .withDeserializerModifier(new PluggedDeserializer3.Modifier(new Profiles()))
              .withDeserializerModifier(new HideOnRead3())
              .withDeserializerModifier(new SharedHandlers3.Reading(followed)));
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
