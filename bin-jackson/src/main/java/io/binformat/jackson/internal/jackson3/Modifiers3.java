package io.binformat.jackson.internal.jackson3;

import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.compact3.SavedState3;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperBuilderState;
import tools.jackson.databind.cfg.ModuleContextBase;
import tools.jackson.databind.deser.BeanDeserializerFactory;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.ser.BeanSerializerFactory;
import tools.jackson.databind.ser.ValueSerializerModifier;

/**
 * Finds the modifiers of a mapper, which Jackson 3 does not show once that is built, by setting its
 * modules up again on a builder that is never used.
 */
final class Modifiers3 extends MapperBuilder<ObjectMapper, Modifiers3> {
  /** Stands for a factory that the application set, whose modifiers cannot be seen. */
  private static final class FactoryOfItsOwn {}

  private final MapperBuilderState state;
  private final List<Object> ofSerializers = new ArrayList<>();
  private final List<Object> ofDeserializers = new ArrayList<>();

  private Modifiers3(MapperBuilderState state) {
    super(state);
    this.state = state;
  }

  static List<Object> of(ObjectMapper mapper, Direction direction) {
    Modifiers3 found = new Modifiers3(SavedState3.of(mapper));
    boolean isStandard =
        direction == Direction.WRITE
            ? found.serializerFactory().equals(BeanSerializerFactory.instance)
            : found.deserializerFactory().equals(BeanDeserializerFactory.instance);
    if (!isStandard) {
      return List.of(new FactoryOfItsOwn());
    }
    found.saveStateApplyModules();
    return direction == Direction.WRITE ? found.ofSerializers : found.ofDeserializers;
  }

  @Override
  protected ModuleContextBase _constructModuleContext() {
    return new ModuleContextBase(this, _configOverrides) {
      @Override
      public JacksonModule.SetupContext addSerializerModifier(ValueSerializerModifier modifier) {
        ofSerializers.add(modifier);
        return this;
      }

      @Override
      public JacksonModule.SetupContext addDeserializerModifier(
          ValueDeserializerModifier modifier) {
        ofDeserializers.add(modifier);
        return this;
      }
    };
  }

  @Override
  protected MapperBuilderState _saveState() {
    return state;
  }

  @Override
  public ObjectMapper build() {
    throw new UnsupportedOperationException();
  }
}
