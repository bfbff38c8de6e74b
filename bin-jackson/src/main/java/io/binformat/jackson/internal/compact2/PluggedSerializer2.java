package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializer;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.impl.UnwrappingBeanSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.write.BeanWriter;
import io.binformat.jackson.internal.write.PropertyWriter;
import io.binformat.jackson.internal.write.ValueWriter;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Jackson's serializer for a bean, which hands its work to generated code wherever it writes the
 * compact form. So the beans inside a value with a serializer of its own are generated again.
 */
public final class PluggedSerializer2 extends BeanSerializer {
  private static final long serialVersionUID = 1L;

  /** Comes after all other modifiers, so that those meet what they meet for JSON. */
  public static final class Modifier extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    private final Profiles profiles;

    public Modifier(Profiles profiles) {
      this.profiles = profiles;
    }

    @Override
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
      JsonSerializer<?> plugged = plug(serializer, profiles, new AtomicBoolean());
      if (plugged instanceof PluggedSerializer2 ours) {
        ours.hasOptIns = BinAnnotations2.of(bean).hasAny();
      }
      return plugged;
    }
  }

  private record Writer(Profile profile, ValueWriter writer) {}

  private record Properties(Profile profile, List<PropertyWriter> writers) {}

  private final @Nullable Profiles profiles;

  /** Shared with the copies. Another thread may find a serializer that is still being resolved. */
  private final AtomicBoolean isResolved;

  private boolean hasOptIns;
  private boolean isUnwrapped;
  private transient @Nullable BeanProperty property;

  // Those of the last call. Any thread may set them.
  private transient @Nullable Writer writer;
  private transient @Nullable Properties properties;

  /** Takes no profiles for a copy that is only looked at. */
  PluggedSerializer2(BeanSerializerBase source, @Nullable Profiles profiles) {
    this(
        source,
        profiles,
        source instanceof PluggedSerializer2 ours ? ours.isResolved : new AtomicBoolean(true));
  }

  private PluggedSerializer2(
      BeanSerializerBase source, @Nullable Profiles profiles, AtomicBoolean isResolved) {
    super(source);
    this.isResolved = isResolved;
    this.profiles = profiles;
  }

  /** Whether it writes a bean as Jackson usually does. */
  static boolean suits(JsonSerializer<?> serializer) {
    return serializer instanceof PluggedSerializer2
        || Stock.isNamed(serializer, "BeanSerializer", "UnrolledBeanSerializer");
  }

  private static JsonSerializer<?> plug(
      JsonSerializer<?> serializer, @Nullable Profiles profiles, AtomicBoolean isResolved) {
    return suits(serializer) && !(serializer instanceof PluggedSerializer2)
        ? new PluggedSerializer2((BeanSerializerBase) serializer, profiles, isResolved)
        : serializer;
  }

  boolean isPlain() {
    return isResolved.get()
        && _propertyFilterId == null
        && _objectIdWriter == null
        && _typeId == null;
  }

  boolean unwraps() {
    return Stream.of(_props).anyMatch(BeanPropertyWriter::isUnwrapping);
  }

  List<PropertyWriter> properties(WriteCall2 call) {
    return PropertyWriters2.of(call, isUnwrapped ? null : handledType(), _props, _filteredProps);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public JsonSerializer<?> createContextual(SerializerProvider context, BeanProperty property)
      throws JsonMappingException {
    JsonSerializer<?> contextual = super.createContextual(context, property);
    JsonSerializer<?> plugged = plug(contextual, profiles, isResolved);
    if (plugged != contextual && plugged instanceof PluggedSerializer2 copy) {
      copy.hasOptIns = hasOptIns;
      copy.property = property;
    }
    return plugged;
  }

  @Override
  public void resolve(SerializerProvider context) throws JsonMappingException {
    super.resolve(context);
    isResolved.set(true);
  }

  private @Nullable JsonSerializer<Object> standIn(
      JsonGenerator generator, SerializerProvider context) throws IOException {
    return hasOptIns && !(generator instanceof CompactGenerator2)
        ? SharedHandlers2.standIn(context, _beanType, property)
        : null;
  }

  @Override
  public void serializeWithType(
      Object bean, JsonGenerator generator, SerializerProvider context, TypeSerializer typing)
      throws IOException {
    JsonSerializer<Object> standIn = standIn(generator, context);
    if (standIn != null) {
      standIn.serializeWithType(bean, generator, context, typing);
    } else {
      super.serializeWithType(bean, generator, context, typing);
    }
  }

  @Override
  public JsonSerializer<Object> unwrappingSerializer(NameTransformer names) {
    return new Unwrapping(this, names, profiles);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void serialize(Object bean, JsonGenerator generator, SerializerProvider context)
      throws IOException {
    WriteCall2 call =
        profiles == null || !isResolved.get() ? null : WriteCall2.of(generator, context, profiles);
    Writer known = writer;
    if (call != null && (known == null || known.profile != call.profile)) {
      known =
          new Writer(call.profile, new Writers2(call).of(this, null, handledType(), null, null));
      writer = known;
    }
    JsonSerializer<Object> standIn = standIn(generator, context);
    if (standIn != null) {
      standIn.serialize(bean, generator, context);
    } else if (call != null && known != null && known.writer instanceof BeanWriter) {
      call.writeBean(known.writer, bean);
    } else {
      super.serialize(bean, generator, context);
    }
  }

  @Override
  protected void serializeFields(Object bean, JsonGenerator generator, SerializerProvider context)
      throws IOException {
    if (!writeProperties(bean, generator, context)) {
      super.serializeFields(bean, generator, context);
    }
  }

  /** Returns false, with nothing written, if Jackson is to write them. */
  @SuppressWarnings("ReferenceEquality")
  private boolean writeProperties(Object bean, JsonGenerator generator, SerializerProvider context)
      throws IOException {
    WriteCall2 call = profiles == null ? null : WriteCall2.of(generator, context, profiles);
    if (call == null || !call.isBeforeName() || !isResolved.get()) {
      return false;
    }
    Properties known = properties;
    if (known == null || known.profile != call.profile) {
      known = new Properties(call.profile, properties(call));
      properties = known;
    }
    call.writeProperties(known.writers, bean);
    return true;
  }

  /** The same for a bean whose properties stand among those of another. */
  private static final class Unwrapping extends UnwrappingBeanSerializer {
    private static final long serialVersionUID = 1L;

    private final PluggedSerializer2 renamed;

    Unwrapping(PluggedSerializer2 source, NameTransformer names, @Nullable Profiles profiles) {
      super(source, names);
      this.renamed = new PluggedSerializer2(this, profiles, source.isResolved);
      renamed.isUnwrapped = true;
    }

    @Override
    protected void serializeFields(Object bean, JsonGenerator generator, SerializerProvider context)
        throws IOException {
      if (!renamed.writeProperties(bean, generator, context)) {
        super.serializeFields(bean, generator, context);
      }
    }
  }
}
