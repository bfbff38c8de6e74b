package io.binformat.jackson.internal.compact3;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.databind.AbstractTypeResolver;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.BaseSettings;
import tools.jackson.databind.cfg.CoercionConfigs;
import tools.jackson.databind.cfg.ConfigOverrides;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperBuilderState;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.introspect.MixInHandler;
import tools.jackson.databind.jsontype.SubtypeResolver;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.FilterProvider;
import tools.jackson.databind.ser.SerializationContextExt;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.RootNameLookup;

/** A copy of the application's mapper, with the opt-ins and another factory. */
public final class LaneMapper3 extends ObjectMapper {
  private static final long serialVersionUID = 1L;

  private static final ValueSerializer<Object> NOTHING =
      new ValueSerializer<>() {
        @Override
        public void serialize(
            Object value, JsonGenerator generator, SerializationContext context) {}
      };

  private final Profiles writeProfiles;
  private final Profiles readProfiles;

  private LaneMapper3(Builder builder) {
    super(builder);
    this.writeProfiles = builder.writeProfiles;
    this.readProfiles = builder.readProfiles;
  }

  public static LaneMapper3 of(
      ObjectMapper application,
      TokenStreamFactory factory,
      LaneState lane,
      boolean matchesEveryClass) {
    SerializationConfig writing = application.serializationConfig();
    // Where annotations are off, the application's introspector is one that finds none.
    OptIns3 optIns =
        new OptIns3(
            writing.getAnnotationIntrospector(),
            writing,
            application.deserializationConfig(),
            lane);
    Builder builder = new Builder(SavedState3.of(application), factory);
    // The modules' modifiers come ahead of these, so they meet what they meet for JSON.
    return builder
        .serializerFactory(
            builder
                .serializerFactory()
                .withSerializerModifier(new PluggedSerializer3.Modifier(builder.writeProfiles))
                .withSerializerModifier(new HideOnWrite3())
                .withSerializerModifier(new TagOnWrite3(lane))
                .withSerializerModifier(new EmptyBeans3(writing))
                .withSerializerModifier(new SharedHandlers3.Writing(application)))
        .deserializerFactory(
            builder
                .deserializerFactory()
                .withDeserializerModifier(new TagOnRead3(optIns, lane, matchesEveryClass))
                .withDeserializerModifier(new PluggedDeserializer3.Modifier(builder.readProfiles))
                .withDeserializerModifier(new HideOnRead3())
                .withDeserializerModifier(new SharedHandlers3.Reading(application)))
        .addModule(
            new SimpleModule(OptIns3.class.getName()) {
              @Override
              public void setupModule(SetupContext afterAllOthers) {
                builder
                    .follow(application)
                    .annotationIntrospector(optIns)
                    .enable(MapperFeature.USE_ANNOTATIONS);
              }
            })
        .build();
  }

  public SerializationContextExt writing(SerializationConfig config) {
    return _serializationContext(config);
  }

  public static CompactGenerator3 generator(SerializationContext context, TokenWriter tokens) {
    JsonGenerator generator = context.createGenerator(LaneFactory3.target(tokens));
    // A context learns of its generator only by writing a value with it.
    if (!context.getConfig().useRootWrapping()) {
      ((SerializationContextExt) context).serializeValue(generator, "", null, NOTHING);
    }
    return (CompactGenerator3) generator;
  }

  /** A context with its parser. */
  public DeserializationContextExt reading(DeserializationConfig config, TokenReader tokens) {
    DeserializationContextExt context =
        _deserializationContexts.createContext(config, null, _injectableValues);
    return context.assignParser(context.createParser(LaneFactory3.source(tokens)));
  }

  public Profile profileOf(SerializationConfig config) {
    SerializationContext context = writing(config);
    try (CompactOutput out = Profile.none().openSample();
        CompactGenerator3 generator =
            generator(context, new TokenWriter(out, Limits.defaults(), false, null))) {
      return WriteCall3.profileOf(generator, context, writeProfiles);
    }
  }

  public Profile profileOf(DeserializationConfig config) {
    DeserializationContext context = reading(config, TokenReader.ofNothing());
    try (CompactParser3 parser = (CompactParser3) context.getParser()) {
      return ReadCall3.profileOf(parser, context, readProfiles);
    }
  }

  private static final class Builder extends MapperBuilder<LaneMapper3, Builder> {
    final Profiles writeProfiles = new Profiles();
    final Profiles readProfiles = new Profiles();
    private @Nullable SavedState3 live;

    Builder(MapperBuilderState state, TokenStreamFactory factory) {
      super(state);
      _streamFactory = factory;
    }

    /**
     * A builder that is built twice hands the second mapper the state that it saved for the first.
     */
    Builder follow(ObjectMapper application) {
      SerializationConfig writing = application.serializationConfig();
      DeserializationConfig reading = application.deserializationConfig();
      live = SavedState3.partsOf(writing, reading);
      _baseSettings = live.part(BaseSettings.class);
      _mixInHandler = live.part(MixInHandler.class);
      _abstractTypeResolvers = live.part(AbstractTypeResolver[].class);
      _typeFactory = writing.getTypeFactory();
      _subtypeResolver = writing.getSubtypeResolver();
      _typeResolverProvider = writing.getTypeResolverProvider();
      _filterProvider = writing.getFilterProvider();
      _defaultAttributes = writing.getAttributes();
      _datatypeFeatures = writing.getDatatypeFeatures();
      _serFeatures = writing.getSerializationFeatures();
      _streamWriteFeatures = writing.getStreamWriteFeatures();
      _formatWriteFeatures = writing.getFormatWriteFeatures();
      _deserFeatures = reading.getDeserializationFeatures();
      _streamReadFeatures = reading.getStreamReadFeatures();
      _problemHandlers = reading.getProblemHandlers();
      _injectableValues = application.getInjectableValues();
      Stream.of(MapperFeature.values()).forEach(each -> configure(each, writing.isEnabled(each)));
      return this;
    }

    @Override
    public SerializationConfig buildSerializationConfig(
        ConfigOverrides saved,
        MixInHandler mixIns,
        TypeFactory types,
        ClassIntrospector classes,
        SubtypeResolver subtypes,
        RootNameLookup rootNames,
        FilterProvider filters) {
      ConfigOverrides overrides = live == null ? saved : live.part(ConfigOverrides.class);
      return super.buildSerializationConfig(
          overrides, mixIns, types, classes, subtypes, rootNames, filters);
    }

    @Override
    public DeserializationConfig buildDeserializationConfig(
        ConfigOverrides saved,
        MixInHandler mixIns,
        TypeFactory types,
        ClassIntrospector classes,
        SubtypeResolver subtypes,
        RootNameLookup rootNames,
        CoercionConfigs savedCoercions) {
      ConfigOverrides overrides = live == null ? saved : live.part(ConfigOverrides.class);
      CoercionConfigs coercions = live == null ? savedCoercions : live.part(CoercionConfigs.class);
      return super.buildDeserializationConfig(
          overrides, mixIns, types, classes, subtypes, rootNames, coercions);
    }

    @Override
    public LaneMapper3 build() {
      return new LaneMapper3(this);
    }

    @Override
    protected MapperBuilderState _saveState() {
      return new State(this);
    }
  }

  private static final class State extends MapperBuilderState {
    private static final long serialVersionUID = 1L;

    State(Builder builder) {
      super(builder);
    }

    @Override
    protected Object readResolve() {
      return new Builder(this, _streamFactory).build();
    }
  }
}
