package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerBuilder;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.impl.ObjectIdWriter;
import com.fasterxml.jackson.databind.ser.std.NullSerializer;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.binformat.jackson.internal.optin.BinAnnotations;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps what has {@code BinIgnore} from being written. */
public final class HideOnWrite2 extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final Set<Class<?>> beans = ConcurrentHashMap.newKeySet();

  /** At the last stage, so that no other modifier makes a writer anew from a hidden one. */
  @Override
  public BeanSerializerBuilder updateBuilder(
      SerializationConfig config, BeanDescription bean, BeanSerializerBuilder builder) {
    beans.add(bean.getBeanClass());
    BinAnnotations marks = BinAnnotations2.of(bean);
    List<BeanPropertyWriter> writers = new ArrayList<>(builder.getProperties());
    BeanPropertyWriter[] inViews = builder.getFilteredProperties();
    for (int i = 0; i < writers.size(); i++) {
      BeanPropertyWriter writer = writers.get(i);
      if (BinAnnotations2.hides(marks, writer.getName(), writer.getMember())) {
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
          && BinAnnotations2.hides(marks, inViews[i].getName(), inViews[i].getMember())) {
        inViews[i] = null;
      }
    }
    if (BinAnnotations2.hides(marks, null, builder.getTypeId())) {
      throw marks.refusal("@BinIgnore cannot hide the @JsonTypeId");
    }
    return builder;
  }

  @Override
  public JsonSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
    if (!beans.contains(bean.getBeanClass())) {
      BinAnnotations marks = new BinAnnotations(bean.getBeanClass());
      marks.checkHandledBy(serializer);
      if (marks.hidesAny() && BinAnnotations2.hides(marks, null, bean.findJsonValueAccessor())) {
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
    public void serializeAsField(
        Object bean, JsonGenerator generator, SerializerProvider writing) {}

    @Override
    public void serializeAsElement(Object bean, JsonGenerator generator, SerializerProvider writing)
        throws Exception {
      generator.writeNull();
    }
  }
}
