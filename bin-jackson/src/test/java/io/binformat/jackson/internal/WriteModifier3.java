package io.binformat.jackson.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;
import tools.jackson.databind.util.NameTransformer;

/** Changes what Jackson builds for writing, in the way of one {@link Extension}. */
@SuppressWarnings("serial")
final class WriteModifier3 extends ValueSerializerModifier {
  private final Extension extension;

  WriteModifier3(Extension extension) {
    this.extension = extension;
  }

  @Override
  public List<BeanPropertyWriter> changeProperties(
      SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
    List<BeanPropertyWriter> changed = new ArrayList<>();
    for (BeanPropertyWriter writer : writers) {
      if (extension != Extension.DROPPING_MODIFIERS || !writer.getName().equals("zipCode")) {
        changed.add(change(writer));
      }
    }
    return changed;
  }

  private BeanPropertyWriter change(BeanPropertyWriter writer) {
    String name = writer.getName();
    if (extension == Extension.RENAMING_MODIFIERS && name.equals("b")) {
      return writer.rename(NameTransformer.simpleTransformer("", "ee"));
    }
    if (extension == Extension.REPLACED_WRITER && name.matches("id|b")) {
      return new Flagging(writer, writer.getFullName());
    }
    if (extension == Extension.ASSIGNED_SERIALIZERS) {
      if (name.equals("id") && !writer.hasSerializer()) {
        writer.assignSerializer(new OwnSerializers3.LookingAround());
      } else if (writer.getType().hasRawClass(String.class) && !writer.hasNullSerializer()) {
        writer.assignNullSerializer(new OwnSerializers3.Dash());
      }
    }
    return writer;
  }

  @Override
  public List<BeanPropertyWriter> orderProperties(
      SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
    if (extension == Extension.REORDERING_MODIFIER) {
      Collections.reverse(writers);
    }
    return writers;
  }

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> built) {
    // Not every class, so that wrapped and stock ones hold each other.
    boolean isChosen =
        built instanceof BeanSerializerBase && bean.getBeanClass().getName().hashCode() % 2 == 0;
    return extension == Extension.WRAPPED_BEANS && isChosen ? new Wrapper(built) : built;
  }

  @Override
  public ValueSerializer<?> modifyCollectionSerializer(
      SerializationConfig config,
      CollectionType type,
      BeanDescription.Supplier bean,
      ValueSerializer<?> built) {
    return container(built);
  }

  @Override
  public ValueSerializer<?> modifyMapSerializer(
      SerializationConfig config,
      MapType type,
      BeanDescription.Supplier bean,
      ValueSerializer<?> built) {
    return container(built);
  }

  @Override
  public ValueSerializer<?> modifyEnumSerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier bean,
      ValueSerializer<?> built) {
    return container(built);
  }

  private ValueSerializer<?> container(ValueSerializer<?> built) {
    return extension == Extension.WRAPPED_CONTAINERS_AND_ENUMS ? new Wrapper(built) : built;
  }

  /** Writes another name in place of a null. */
  private static final class Flagging extends BeanPropertyWriter {
    Flagging(BeanPropertyWriter base, PropertyName name) {
      super(base, name);
    }

    @Override
    protected BeanPropertyWriter _new(PropertyName name) {
      return new Flagging(this, name);
    }

    @Override
    public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context)
        throws Exception {
      if (get(bean) == null) {
        out.writeBooleanProperty(getName() + "Missing", true);
      } else {
        super.serializeAsProperty(bean, out, context);
      }
    }
  }

  /** Changes no output, but notes that it ran. */
  private static final class Wrapper extends ValueSerializer<Object> {
    private final ValueSerializer<Object> inner;

    @SuppressWarnings("unchecked")
    Wrapper(ValueSerializer<?> inner) {
      this.inner = (ValueSerializer<Object>) inner;
    }

    @Override
    public void resolve(SerializationContext context) {
      inner.resolve(context);
    }

    @Override
    public ValueSerializer<?> createContextual(SerializationContext context, BeanProperty owner) {
      return new Wrapper(context.handleSecondaryContextualization(inner, owner));
    }

    @Override
    public boolean isEmpty(SerializationContext context, Object value) {
      return inner.isEmpty(context, value);
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      Uses.method(value, "wrapper");
      inner.serialize(value, out, context);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
      Uses.method(value, "wrapper with a type id");
      inner.serializeWithType(value, out, context, types);
    }
  }
}
