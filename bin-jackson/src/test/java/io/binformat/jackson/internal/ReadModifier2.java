package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBase;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.CreatorProperty;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Changes what Jackson builds for reading, in the way of one {@link Extension}. */
@SuppressWarnings("serial")
final class ReadModifier2 extends BeanDeserializerModifier {
  private final Extension extension;

  ReadModifier2(Extension extension) {
    this.extension = extension;
  }

  @Override
  public List<BeanPropertyDefinition> updateProperties(
      DeserializationConfig config, BeanDescription bean, List<BeanPropertyDefinition> properties) {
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
      DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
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
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> built) {
    // Not every class, so that wrapped and stock ones hold each other.
    boolean isChosen =
        built instanceof BeanDeserializerBase && bean.getBeanClass().getName().hashCode() % 2 == 0;
    return extension == Extension.WRAPPED_BEANS && isChosen ? new Wrapper(built) : built;
  }

  @Override
  public JsonDeserializer<?> modifyCollectionDeserializer(
      DeserializationConfig config,
      CollectionType type,
      BeanDescription bean,
      JsonDeserializer<?> built) {
    return container(built);
  }

  @Override
  public JsonDeserializer<?> modifyMapDeserializer(
      DeserializationConfig config, MapType type, BeanDescription bean, JsonDeserializer<?> built) {
    return container(built);
  }

  @Override
  public JsonDeserializer<?> modifyEnumDeserializer(
      DeserializationConfig config,
      JavaType type,
      BeanDescription bean,
      JsonDeserializer<?> built) {
    return container(built);
  }

  private JsonDeserializer<?> container(JsonDeserializer<?> built) {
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
    public void deserializeAndSet(JsonParser in, DeserializationContext context, Object bean)
        throws IOException {
      Uses.method(bean, "replaced setter");
      super.deserializeAndSet(in, context, bean);
    }
  }

  /** Changes no value, but notes that it ran. */
  private static final class Wrapper extends DelegatingDeserializer {
    Wrapper(JsonDeserializer<?> inner) {
      super(inner);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> inner) {
      return new Wrapper(inner);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      Uses.note("wrapper of " + handledType().getName());
      return super.deserialize(in, context);
    }
  }
}
