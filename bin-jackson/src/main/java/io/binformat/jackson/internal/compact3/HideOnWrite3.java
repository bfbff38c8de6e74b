package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.optin.BinAnnotations;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializerBuilder;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.impl.ObjectIdWriter;
import tools.jackson.databind.ser.std.NullSerializer;
import tools.jackson.databind.util.NameTransformer;

/** Keeps what has {@code BinIgnore} from being written. */
public final class HideOnWrite3 extends ValueSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final Set<Class<?>> beans = ConcurrentHashMap.newKeySet();

  /** At the last stage, so that no other modifier makes a writer anew from a hidden one. */
  @Override
  public BeanSerializerBuilder updateBuilder(
      SerializationConfig config, BeanDescription.Supplier bean, BeanSerializerBuilder builder) {
    beans.add(bean.getBeanClass());
    BinAnnotations marks = BinAnnotations3.of(bean.get());
    List<BeanPropertyWriter> writers = new ArrayList<>(builder.getProperties());
    BeanPropertyWriter[] inViews = builder.getFilteredProperties();
    for (int i = 0; i < writers.size(); i++) {
      BeanPropertyWriter writer = writers.get(i);
      if (BinAnnotations3.hides(marks, writer.getName(), writer.getMember())) {
        ObjectIdWriter ids = builder.getObjectIdWriter();
        if (ids != null && ids.propertyName == null && i == 0) {
          throw marks.refusal("@BinIgnore cannot hide the object id " + writer.getName());
        }
        writers.set(i, new Hidden(writer));
      }
    }
    builder.setProperties(writers);
    // A modifier may have put the others in another order.
    for (int i = 0; inViews != null && i < inViews.length; i++) {
      if (inViews[i] != null
          && BinAnnotations3.hides(marks, inViews[i].getName(), inViews[i].getMember())) {
        inViews[i] = null;
      }
    }
    if (BinAnnotations3.hides(marks, null, builder.getTypeId())) {
      throw marks.refusal("@BinIgnore cannot hide the @JsonTypeId");
    }
    return builder;
  }

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
    if (!beans.contains(bean.getBeanClass())) {
      BinAnnotations marks = new BinAnnotations(bean.getBeanClass());
      marks.checkHandledBy(serializer);
      if (marks.hidesAny()
          && BinAnnotations3.hides(marks, null, bean.get().findJsonValueAccessor())) {
        throw marks.refusal("@BinIgnore cannot hide the @JsonValue");
      }
    }
    return serializer;
  }

  /** Writes nothing, but keeps its position in a class that has the shape of an array. */
  static final class Hidden extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    Hidden(BeanPropertyWriter shown) {
      super(shown);
      // Or else Jackson would look for a serializer that it may not have.
      _serializer = NullSerializer.instance;
    }

    /** So that no property can name it as an object id, whose references would show it. */
    @Override
    public String getName() {
      return super.getName() + " (hidden by @BinIgnore)";
    }

    @Override
    public BeanPropertyWriter rename(NameTransformer transformer) {
      return this;
    }

    @Override
    public void serializeAsProperty(
        Object bean, JsonGenerator generator, SerializationContext writing) {}

    @Override
    public void serializeAsElement(
        Object bean, JsonGenerator generator, SerializationContext writing) throws Exception {
      generator.writeNull();
    }
  }
}
