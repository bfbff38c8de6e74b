package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapType;
import com.fasterxml.jackson.databind.util.NameTransformer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Changes what Jackson builds for writing, in the way of one {@link Extension}. */
@SuppressWarnings("serial")
final class WriteModifier2 extends BeanSerializerModifier {
  private final Extension extension;

  WriteModifier2(Extension extension) {
    this.extension = extension;
  }

  @Override
  public List<BeanPropertyWriter> changeProperties(
      SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> writers) {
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
        writer.assignSerializer(new OwnSerializers2.LookingAround());
      } else if (writer.getType().hasRawClass(String.class) && !writer.hasNullSerializer()) {
        writer.assignNullSerializer(new OwnSerializers2.Dash());
      }
    }
    return writer;
  }

  @Override
  public List<BeanPropertyWriter> orderProperties(
      SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> writers) {
    if (extension == Extension.REORDERING_MODIFIER) {
      Collections.reverse(writers);
    }
    return writers;
  }

  @Override
  public JsonSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription bean, JsonSerializer<?> built) {
    // Not every class, so that wrapped and stock ones hold each other.
    boolean isChosen =
        built instanceof BeanSerializerBase && bean.getBeanClass().getName().hashCode() % 2 == 0;
    return extension == Extension.WRAPPED_BEANS && isChosen ? new Wrapper(built) : built;
  }

  @Override
  public JsonSerializer<?> modifyCollectionSerializer(
      SerializationConfig config,
      CollectionType type,
      BeanDescription bean,
      JsonSerializer<?> built) {
    return container(built);
  }

  @Override
  public JsonSerializer<?> modifyMapSerializer(
      SerializationConfig config, MapType type, BeanDescription bean, JsonSerializer<?> built) {
    return container(built);
  }

  @Override
  public JsonSerializer<?> modifyEnumSerializer(
      SerializationConfig config, JavaType type, BeanDescription bean, JsonSerializer<?> built) {
    return container(built);
  }

  private JsonSerializer<?> container(JsonSerializer<?> built) {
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
    public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider context)
        throws Exception {
      if (get(bean) == null) {
        out.writeBooleanField(getName() + "Missing", true);
      } else {
        super.serializeAsField(bean, out, context);
      }
    }
  }

  /** Changes no output, but notes that it ran. */
  private static final class Wrapper extends JsonSerializer<Object>
      implements ContextualSerializer, ResolvableSerializer {
    private final JsonSerializer<Object> inner;

    @SuppressWarnings("unchecked")
    Wrapper(JsonSerializer<?> inner) {
      this.inner = (JsonSerializer<Object>) inner;
    }

    @Override
    public void resolve(SerializerProvider context) throws JsonMappingException {
      if (inner instanceof ResolvableSerializer resolvable) {
        resolvable.resolve(context);
      }
    }

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider context, BeanProperty owner)
        throws JsonMappingException {
      return new Wrapper(context.handleSecondaryContextualization(inner, owner));
    }

    @Override
    public boolean isEmpty(SerializerProvider context, Object value) {
      return inner.isEmpty(context, value);
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider context)
        throws IOException {
      Uses.method(value, "wrapper");
      inner.serialize(value, out, context);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializerProvider context, TypeSerializer types)
        throws IOException {
      Uses.method(value, "wrapper with a type id");
      inner.serializeWithType(value, out, context, types);
    }
  }
}
