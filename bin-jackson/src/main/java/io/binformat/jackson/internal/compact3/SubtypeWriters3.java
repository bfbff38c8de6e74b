package io.binformat.jackson.internal.compact3;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.tokens.WriteLevel;
import io.binformat.jackson.internal.tokens.WrittenTags;
import io.binformat.jackson.internal.write.BeanWriter;
import io.binformat.jackson.internal.write.PropertyWriter;
import io.binformat.jackson.internal.write.ValueWriter;
import io.binformat.jackson.internal.write.WriteCall;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Looks at how Jackson gives a bean its type id. Null leaves it to Jackson. */
final class SubtypeWriters3 {
  private final WriteCall3 call;
  private final SerializationContext context;

  SubtypeWriters3(WriteCall3 call) {
    this.call = call;
    this.context = call.context();
  }

  @Nullable ValueWriter typed(ValueSerializer<?> serializer, TypeSerializer typing, Class<?> type) {
    if (!PluggedSerializer3.suits(serializer)
        || !Stock.isNamed(
            typing,
            "AsPropertyTypeSerializer",
            "AsExistingPropertyTypeSerializer",
            "AsWrapperTypeSerializer")
        || !Stock.isNamed(
            typing.getTypeIdResolver(),
            "TypeNameIdResolver",
            "SimpleNameIdResolver",
            "ClassNameIdResolver",
            "MinimalClassNameIdResolver")) {
      return null;
    }
    return withId(serializer, typing, type);
  }

  private @Nullable ValueWriter withId(
      ValueSerializer<?> serializer, TypeSerializer typing, Class<?> type) {
    String text = typing.getTypeIdResolver().idFromValueAndType(context, null, type);
    if (text == null || Enum.class.isAssignableFrom(type)) {
      return null;
    }
    Symbol id =
        new Symbol(new Name(text, call.tags() == null ? null : WrittenTags.ofSubtype(type)));
    boolean isProperty = typing.getTypeInclusion() == JsonTypeInfo.As.PROPERTY;
    ValueWriter bean =
        new Writers3(call)
            .bean(
                serializer,
                isProperty
                    ? new PropertyWriter.TypeId(
                        new Symbol(new Name(typing.getPropertyName(), null)), id)
                    : null);
    if (bean == null) {
      return null;
    }
    boolean isWrapped = typing.getTypeInclusion() == JsonTypeInfo.As.WRAPPER_OBJECT;
    return new WithId(
        isWrapped ? new BeanWriter.Wrapped(id, bean) : bean, text, serializer, typing);
  }

  /** Only an instance shows whether Jackson gives its class the id, so the first one is tried. */
  private static final class WithId extends ValueWriter {
    private final ValueWriter generated;
    private final String id;
    private final ValueSerializer<?> serializer;
    private final TypeSerializer typing;
    private @Nullable ValueWriter chosen;

    WithId(ValueWriter generated, String id, ValueSerializer<?> serializer, TypeSerializer typing) {
      this.generated = generated;
      this.id = id;
      this.serializer = serializer;
      this.typing = typing;
    }

    @Override
    public void write(WriteCall call, WriteLevel level, Object bean) throws Exception {
      ValueWriter writer = chosen;
      if (writer == null) {
        writer =
            id.equals(idOf((WriteCall3) call, bean))
                ? generated
                : new ValueWriter.ByJackson(serializer, typing, "its type id");
        chosen = writer;
      }
      writer.write(call, level, bean);
    }

    private @Nullable Object idOf(WriteCall3 call, Object bean) {
      try (CompactOutput out = call.profile.openSample()) {
        JsonGenerator sample =
            call.generator().writingTo(new TokenWriter(out, Limits.defaults(), false, null));
        WritableTypeId written = typing.typeId(bean, JsonToken.START_OBJECT);
        typing.writeTypePrefix(sample, call.context(), written);
        return written.id;
      }
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {
      generated.explain(call, report, place);
    }

    @Override
    public boolean goesByProperties() {
      return true;
    }
  }
}
