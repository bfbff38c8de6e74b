package io.binformat.jackson.internal;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/** Changes what Jackson builds for reading, in the way of one {@link Extension}. */
@SuppressWarnings("serial")
final class ReadModifier3 extends ValueDeserializerModifier {
  private final Extension extension;

  ReadModifier3(Extension extension) {
    this.extension = extension;
  }

  @Override
  public List<BeanPropertyDefinition> updateProperties(
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      List<BeanPropertyDefinition> properties) {
    List<BeanPropertyDefinition> changed = new ArrayList<>();
    for (BeanPropertyDefinition each : properties) {
      boolean renames =
          extension == Extension.RENAMING_MODIFIERS
              && each.getName().equals("b")
              && !each.hasConstructorParameter();
      changed.add(renames ? each.withSimpleName("bee") : each);
    }
    return changed;
  }

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      BeanDeserializerBuilder builder) {
    if (extension == Extension.DROPPING_MODIFIERS) {
      builder.removeProperty(PropertyName.construct("type"));
      builder.addIgnorable("type");
    }
    SettableBeanProperty id = builder.findProperty(PropertyName.construct("id"));
    if (extension == Extension.REPLACED_SETTER && id != null && !(id instanceof CreatorProperty)) {
      builder.addOrReplaceProperty(new Noting(id), true);
    }
    return builder;
  }

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> built) {
    // Not every class, so that wrapped and stock ones hold each other.
    boolean isChosen =
        built instanceof BeanDeserializerBase && bean.getBeanClass().getName().hashCode() % 2 == 0;
    return extension == Extension.WRAPPED_BEANS && isChosen ? new Wrapper(built) : built;
  }

  @Override
  public ValueDeserializer<?> modifyCollectionDeserializer(
      DeserializationConfig config,
      CollectionType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> built) {
    return container(built);
  }

  @Override
  public ValueDeserializer<?> modifyMapDeserializer(
      DeserializationConfig config,
      MapType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> built) {
    return container(built);
  }

  @Override
  public ValueDeserializer<?> modifyEnumDeserializer(
      DeserializationConfig config,
      JavaType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> built) {
    return container(built);
  }

  private ValueDeserializer<?> container(ValueDeserializer<?> built) {
    return extension == Extension.WRAPPED_CONTAINERS_AND_ENUMS ? new Wrapper(built) : built;
  }

  private static final class Noting extends SettableBeanProperty.Delegating {
    Noting(SettableBeanProperty inner) {
      super(inner);
    }

    @Override
    protected SettableBeanProperty withDelegate(SettableBeanProperty inner) {
      return new Noting(inner);
    }

    @Override
    public void deserializeAndSet(JsonParser in, DeserializationContext context, Object bean) {
      Uses.method(bean, "replaced setter");
      super.deserializeAndSet(in, context, bean);
    }
  }

  /** Changes no value, but notes that it ran. */
  private static final class Wrapper extends DelegatingDeserializer {
    Wrapper(ValueDeserializer<?> inner) {
      super(inner);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> inner) {
      return new Wrapper(inner);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      Uses.note("wrapper of " + handledType().getName());
      return super.deserialize(in, context);
    }
  }
}
