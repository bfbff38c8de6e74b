package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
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
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Looks at how Jackson gives a bean its type id. Null leaves it to Jackson. */
final class SubtypeWriters2 {
  private final WriteCall2 call;

  SubtypeWriters2(WriteCall2 call) {
    this.call = call;
  }

  @Nullable ValueWriter typed(JsonSerializer<?> serializer, TypeSerializer typing, Class<?> type)
      throws IOException {
    if (!PluggedSerializer2.suits(serializer)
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
      JsonSerializer<?> serializer, TypeSerializer typing, Class<?> type) throws IOException {
    String text = typing.getTypeIdResolver().idFromValueAndType(null, type);
    if (text == null || Enum.class.isAssignableFrom(type)) {
      return null;
    }
    Symbol id =
        new Symbol(new Name(text, call.tags() == null ? null : WrittenTags.ofSubtype(type)));
    boolean isProperty = typing.getTypeInclusion() == JsonTypeInfo.As.PROPERTY;
    ValueWriter bean =
        new Writers2(call)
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
    private final JsonSerializer<?> serializer;
    private final TypeSerializer typing;
    private @Nullable ValueWriter chosen;

    WithId(ValueWriter generated, String id, JsonSerializer<?> serializer, TypeSerializer typing) {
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
            id.equals(idOf((WriteCall2) call, bean))
                ? generated
                : new ValueWriter.ByJackson(serializer, typing, "its type id");
        chosen = writer;
      }
      writer.write(call, level, bean);
    }

    private @Nullable Object idOf(WriteCall2 call, Object bean) throws IOException {
      try (CompactOutput out = call.profile.openSample()) {
        JsonGenerator sample =
            call.generator().writingTo(new TokenWriter(out, Limits.defaults(), false, null));
        WritableTypeId written = typing.typeId(bean, JsonToken.START_OBJECT);
        typing.writeTypePrefix(sample, written);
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
