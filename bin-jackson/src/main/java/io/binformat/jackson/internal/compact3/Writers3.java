package io.binformat.jackson.internal.compact3;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Samples;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.write.BeanWriter;
import io.binformat.jackson.internal.write.EnumWriter;
import io.binformat.jackson.internal.write.LeafWriters;
import io.binformat.jackson.internal.write.PropertyWriter;
import io.binformat.jackson.internal.write.ValueWriter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.TypeWrappedSerializer;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;
import tools.jackson.databind.ser.jdk.EnumSerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.std.ReferenceTypeSerializer;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Looks at a serializer that Jackson has built, and makes the writer that does the same. */
final class Writers3 {

  private record Sampled(Object serializer, Class<?> type) {}

  /** Jackson copies a bean's serializer for a property, at times for each value. */
  private record Bean(Class<?> type, List<PropertyWriter> properties) {}

  private final WriteCall3 call;
  private final SerializationContext context;

  Writers3(WriteCall3 call) {
    this.call = call;
    this.context = call.context();
  }

  /** Null where the value has to go through Jackson's {@code ObjectWriter}. */
  @Nullable ValueWriter root(Type type, boolean isDeclared) {
    SerializationConfig config = context.getConfig();
    if (type == Object.class
        || config.useRootWrapping()
        || config.isEnabled(SerializationFeature.CLOSE_CLOSEABLE)
        || !Stock.isJacksons(context)) {
      return null;
    }
    JavaType root = context.constructType(type);
    ValueSerializer<?> serializer =
        isDeclared || !(type instanceof Class<?> raw)
            ? context.findTypedValueSerializer(root, true)
            : context.findTypedValueSerializer(raw, true);
    if (serializer instanceof TypeWrappedSerializer typed) {
      return isDeclared
          ? null
          : of(typed.valueSerializer(), typed.typeSerializer(), root.getRawClass(), null, null);
    }
    return of(serializer, null, root.getRawClass(), null, null);
  }

  /**
   * Makes the writer for the values of one class.
   *
   * @param contentTyping what the property itself says of the type ids in its container
   */
  ValueWriter of(
      ValueSerializer<?> serializer,
      @Nullable TypeSerializer typing,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping) {
    try {
      ValueWriter writer =
          typing != null
              ? new SubtypeWriters3(call).typed(serializer, typing, type)
              : untyped(serializer, type, property, contentTyping);
      return writer != null
          ? writer
          : new ValueWriter.ByJackson(serializer, typing, reasonFor(serializer, typing));
    } catch (LinkageError | Failure e) {
      return new ValueWriter.ByJackson(serializer, typing, "no code could be made: " + e);
    }
  }

  private static String reasonFor(ValueSerializer<?> serializer, @Nullable TypeSerializer typing) {
    if (typing != null) {
      return "its kind of type id";
    }
    return PluggedSerializer3.suits(serializer)
        ? "a filter or an object id"
        : Stock.nameOf(serializer);
  }

  private @Nullable ValueWriter untyped(
      ValueSerializer<?> serializer,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping) {
    ContainerWriters3 containers = new ContainerWriters3(this, context);
    if (PluggedSerializer3.suits(serializer)) {
      return bean(serializer, null);
    } else if (Stock.isNamed(
        serializer,
        "IndexedListSerializer",
        "CollectionSerializer",
        "ObjectArraySerializer",
        "IndexedStringListSerializer",
        "StringCollectionSerializer",
        "StringArraySerializer")) {
      return containers.list(serializer, type, property, contentTyping);
    } else if (serializer.getClass() == MapSerializer.class) {
      return containers.map((MapSerializer) serializer);
    } else if (Stock.isNamed(serializer, "Jdk8OptionalSerializer", "OptionalSerializer")) {
      return containers.optional((ReferenceTypeSerializer<?>) serializer, property, contentTyping);
    } else if (serializer.getClass() == JsonValueSerializer.class) {
      return containers.jsonValue((JsonValueSerializer) serializer, property);
    }
    return leaf(serializer, type);
  }

  /** The profile has no place for a null. */
  private record Cached(@Nullable ValueWriter writer) {}

  LeafWriters.@Nullable Leaf leaf(ValueSerializer<?> serializer, Class<?> type) {
    if (serializer.getClass() == ToStringSerializer.class) {
      return LeafWriters.TO_STRING;
    }
    ValueSerializer<?> bare =
        serializer instanceof TagOnWrite3.TaggedEnum tagged ? tagged.serializer : serializer;
    Map<String, Integer> tags =
        serializer instanceof TagOnWrite3.TaggedEnum tagged ? tagged.tags : Map.of();
    // The samples could all miss the years in which a zone has another offset.
    boolean mayShift =
        type == Date.class && !context.getTimeZone().toZoneId().getRules().isFixedOffset();
    if (!Stock.isSelfContained(bare) || mayShift) {
      return null;
    }
    Probe probe = new Probe(bare);
    Profile.Build<Cached, RuntimeException> sample =
        () ->
            new Cached(
                bare.getClass() == EnumSerializer.class && Enum.class.isAssignableFrom(type)
                    ? EnumWriter.standingFor(type, tags, probe)
                    : LeafWriters.standingFor(bare, type, probe, call.profile));
    return (LeafWriters.Leaf)
        call.profile.cached(new Sampled(bare, type), Cached.class, sample).writer;
  }

  final class Probe implements LeafWriters.Probe {
    private final ValueSerializer<?> serializer;

    Probe(ValueSerializer<?> serializer) {
      this.serializer = serializer;
    }

    @Override
    @SuppressWarnings("unchecked") // One that does not take the sample refuses it.
    public @Nullable String textOf(Object sample) {
      try (CompactOutput out = call.profile.openSample()) {
        TokenWriter tokens = new TokenWriter(out, Limits.defaults(), false, null);
        ((ValueSerializer<Object>) serializer)
            .serialize(sample, call.generator().writingTo(tokens), context);
        return Samples.textOf(out);
      } catch (Exception refused) {
        return null;
      }
    }
  }

  @Nullable BeanWriter bean(ValueSerializer<?> serializer, PropertyWriter.@Nullable TypeId id) {
    PluggedSerializer3 open = new PluggedSerializer3((BeanSerializerBase) serializer, null);
    if (!open.isPlain()) {
      return null;
    }
    List<PropertyWriter> properties = new ArrayList<>(open.properties(call));
    if (id != null) {
      properties.add(0, id);
    }
    return call.profile.cached(
        new Bean(open.handledType(), properties),
        BeanWriter.class,
        () -> BeanWriter.of(open.handledType(), properties, open.unwraps()));
  }
}
