package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.optin.LaneState;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperBuilderState;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.SerializationContextExt;

/** A copy of the application's mapper, with the opt-ins and another factory. */
public final class LaneMapper3 extends ObjectMapper {
  private static final long serialVersionUID = 1L;

  private LaneMapper3(Builder builder) {
    super(builder);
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
                .withSerializerModifier(new HideOnWrite3())
                .withSerializerModifier(new TagOnWrite3(lane))
                .withSerializerModifier(new EmptyBeans3(writing)))
        .deserializerFactory(
            builder
                .deserializerFactory()
                .withDeserializerModifier(new TagOnRead3(optIns, lane, matchesEveryClass))
                .withDeserializerModifier(new HideOnRead3()))
        .addModule(
            new SimpleModule(OptIns3.class.getName()) {
              @Override
              public void setupModule(SetupContext afterAllOthers) {
                builder.annotationIntrospector(optIns).enable(MapperFeature.USE_ANNOTATIONS);
              }
            })
        .build();
  }

  public SerializationContextExt writing(SerializationConfig config) {
    return _serializationContext(config);
  }

  public DeserializationContextExt reading(DeserializationConfig config) {
    return _deserializationContexts.createContext(config, null, _injectableValues);
  }

  private static final class Builder extends MapperBuilder<LaneMapper3, Builder> {
    Builder(MapperBuilderState state, TokenStreamFactory factory) {
      super(state);
      _streamFactory = factory;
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
