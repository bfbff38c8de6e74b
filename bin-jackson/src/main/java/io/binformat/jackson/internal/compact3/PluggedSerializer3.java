package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.write.BeanWriter;
import io.binformat.jackson.internal.write.PropertyWriter;
import io.binformat.jackson.internal.write.ValueWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.bean.UnwrappingBeanSerializer;
import tools.jackson.databind.util.NameTransformer;

/**
 * Jackson's serializer for a bean, which hands its work to generated code wherever it writes the
 * compact form. So the beans inside a value with a serializer of its own are generated again.
 */
public final class PluggedSerializer3 extends BeanSerializer {
  private static final long serialVersionUID = 1L;

  /** Comes after all other modifiers, so that those meet what they meet for JSON. */
  public static final class Modifier extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    private final Profiles profiles;

    public Modifier(Profiles profiles) {
      this.profiles = profiles;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
      ValueSerializer<?> plugged = plug(serializer, profiles, new AtomicBoolean());
      if (plugged instanceof PluggedSerializer3 ours) {
        ours.hasOptIns = BinAnnotations3.of(bean.get()).hasAny();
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
  PluggedSerializer3(BeanSerializerBase source, @Nullable Profiles profiles) {
    this(
        source,
        profiles,
        source instanceof PluggedSerializer3 ours ? ours.isResolved : new AtomicBoolean(true));
  }

  private PluggedSerializer3(
      BeanSerializerBase source, @Nullable Profiles profiles, AtomicBoolean isResolved) {
    super(source);
    this.isResolved = isResolved;
    this.profiles = profiles;
  }

  /** Whether it writes a bean as Jackson usually does. */
  static boolean suits(ValueSerializer<?> serializer) {
    return serializer instanceof PluggedSerializer3
        || Stock.isNamed(serializer, "BeanSerializer", "UnrolledBeanSerializer");
  }

  private static ValueSerializer<?> plug(
      ValueSerializer<?> serializer, @Nullable Profiles profiles, AtomicBoolean isResolved) {
    return suits(serializer) && !(serializer instanceof PluggedSerializer3)
        ? new PluggedSerializer3((BeanSerializerBase) serializer, profiles, isResolved)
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

  List<PropertyWriter> properties(WriteCall3 call) {
    return PropertyWriters3.of(call, isUnwrapped ? null : handledType(), _props, _filteredProps);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public ValueSerializer<?> createContextual(SerializationContext context, BeanProperty property) {
    ValueSerializer<?> contextual = super.createContextual(context, property);
    ValueSerializer<?> plugged = plug(contextual, profiles, isResolved);
    if (plugged != contextual && plugged instanceof PluggedSerializer3 copy) {
      copy.hasOptIns = hasOptIns;
      copy.property = property;
    }
    return plugged;
  }

  @Override
  public void resolve(SerializationContext context) {
    super.resolve(context);
    isResolved.set(true);
  }

  private @Nullable ValueSerializer<Object> standIn(
      JsonGenerator generator, SerializationContext context) {
    return hasOptIns && !(generator instanceof CompactGenerator3)
        ? SharedHandlers3.standIn(context, _beanType, property)
        : null;
  }

  @Override
  public void serializeWithType(
      Object bean, JsonGenerator generator, SerializationContext context, TypeSerializer typing) {
    ValueSerializer<Object> standIn = standIn(generator, context);
    if (standIn != null) {
      standIn.serializeWithType(bean, generator, context, typing);
    } else {
      super.serializeWithType(bean, generator, context, typing);
    }
  }

  @Override
  public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
    return new Unwrapping(this, names, profiles);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void serialize(Object bean, JsonGenerator generator, SerializationContext context) {
    WriteCall3 call =
        profiles == null || !isResolved.get() ? null : WriteCall3.of(generator, context, profiles);
    Writer known = writer;
    if (call != null && (known == null || known.profile != call.profile)) {
      known =
          new Writer(call.profile, new Writers3(call).of(this, null, handledType(), null, null));
      writer = known;
    }
    ValueSerializer<Object> standIn = standIn(generator, context);
    if (standIn != null) {
      standIn.serialize(bean, generator, context);
    } else if (call != null && known != null && known.writer instanceof BeanWriter) {
      call.writeBean(known.writer, bean);
    } else {
      super.serialize(bean, generator, context);
    }
  }

  @Override
  protected void _serializePropertiesNoView(
      Object bean,
      JsonGenerator generator,
      SerializationContext context,
      BeanPropertyWriter[] all) {
    if (!writeProperties(bean, generator, context)) {
      super._serializePropertiesNoView(bean, generator, context, all);
    }
  }

  /** Returns false, with nothing written, if Jackson is to write them. */
  @SuppressWarnings("ReferenceEquality")
  private boolean writeProperties(
      Object bean, JsonGenerator generator, SerializationContext context) {
    WriteCall3 call = profiles == null ? null : WriteCall3.of(generator, context, profiles);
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

    private final PluggedSerializer3 renamed;

    Unwrapping(PluggedSerializer3 source, NameTransformer names, @Nullable Profiles profiles) {
      super(source, names);
      this.renamed = new PluggedSerializer3(this, profiles, source.isResolved);
      renamed.isUnwrapped = true;
    }

    @Override
    protected void _serializePropertiesNoView(
        Object bean,
        JsonGenerator generator,
        SerializationContext context,
        BeanPropertyWriter[] all) {
      if (!renamed.writeProperties(bean, generator, context)) {
        super._serializePropertiesNoView(bean, generator, context, all);
      }
    }
  }
}
