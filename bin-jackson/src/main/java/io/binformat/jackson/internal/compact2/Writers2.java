package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.impl.TypeWrappedSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import com.fasterxml.jackson.databind.ser.std.EnumSerializer;
import com.fasterxml.jackson.databind.ser.std.JsonValueSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import com.fasterxml.jackson.databind.ser.std.ReferenceTypeSerializer;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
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
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks at a serializer that Jackson has built, and makes the writer that does the same. */
final class Writers2 {

  private record Sampled(Object serializer, Class<?> type) {}

  /** Jackson copies a bean's serializer for a property, at times for each value. */
  private record Bean(Class<?> type, List<PropertyWriter> properties) {}

  private final WriteCall2 call;
  private final SerializerProvider context;

  Writers2(WriteCall2 call) {
    this.call = call;
    this.context = call.context();
  }

  /** Null where the value has to go through Jackson's {@code ObjectWriter}. */
  @Nullable ValueWriter root(Type type, boolean isDeclared) throws IOException {
    SerializationConfig config = context.getConfig();
    if (type == Object.class
        || config.useRootWrapping()
        || config.isEnabled(SerializationFeature.CLOSE_CLOSEABLE)
        || !Stock.isJacksons(context)) {
      return null;
    }
    JavaType root = context.constructType(type);
    JsonSerializer<?> serializer =
        isDeclared || !(type instanceof Class<?> raw)
            ? context.findTypedValueSerializer(root, true, null)
            : context.findTypedValueSerializer(raw, true, null);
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
      JsonSerializer<?> serializer,
      @Nullable TypeSerializer typing,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping)
      throws IOException {
    try {
      ValueWriter writer =
          typing != null
              ? new SubtypeWriters2(call).typed(serializer, typing, type)
              : untyped(serializer, type, property, contentTyping);
      return writer != null
          ? writer
          : new ValueWriter.ByJackson(serializer, typing, reasonFor(serializer, typing));
    } catch (LinkageError | Failure e) {
      return new ValueWriter.ByJackson(serializer, typing, "no code could be made: " + e);
    }
  }

  private static String reasonFor(JsonSerializer<?> serializer, @Nullable TypeSerializer typing) {
    if (typing != null) {
      return "its kind of type id";
    }
    return PluggedSerializer2.suits(serializer)
        ? "a filter or an object id"
        : Stock.nameOf(serializer);
  }

  private @Nullable ValueWriter untyped(
      JsonSerializer<?> serializer,
      Class<?> type,
      @Nullable BeanProperty property,
      @Nullable TypeSerializer contentTyping)
      throws IOException {
    ContainerWriters2 containers = new ContainerWriters2(this, context);
    if (PluggedSerializer2.suits(serializer)) {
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

  LeafWriters.@Nullable Leaf leaf(JsonSerializer<?> serializer, Class<?> type) {
    if (serializer.getClass() == ToStringSerializer.class) {
      return LeafWriters.TO_STRING;
    }
    JsonSerializer<?> bare =
        serializer instanceof TagOnWrite2.TaggedEnum tagged ? tagged.serializer : serializer;
    Map<String, Integer> tags =
        serializer instanceof TagOnWrite2.TaggedEnum tagged ? tagged.tags : Map.of();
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
    private final JsonSerializer<?> serializer;

    Probe(JsonSerializer<?> serializer) {
      this.serializer = serializer;
    }

    @Override
    @SuppressWarnings("unchecked") // One that does not take the sample refuses it.
    public @Nullable String textOf(Object sample) {
      try (CompactOutput out = call.profile.openSample()) {
        TokenWriter tokens = new TokenWriter(out, Limits.defaults(), false, null);
        ((JsonSerializer<Object>) serializer)
            .serialize(sample, call.generator().writingTo(tokens), context);
        return Samples.textOf(out);
      } catch (Exception refused) {
        return null;
      }
    }
  }

  @Nullable BeanWriter bean(JsonSerializer<?> serializer, PropertyWriter.@Nullable TypeId id)
      throws IOException {
    PluggedSerializer2 open = new PluggedSerializer2((BeanSerializerBase) serializer, null);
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
