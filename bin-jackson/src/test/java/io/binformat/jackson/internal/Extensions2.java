package io.binformat.jackson.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.FilterProvider;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.module.blackbird.BlackbirdModule;
import io.binformat.jackson.internal.OwnTypes.Money;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Locale;
import org.openapitools.jackson.nullable.JsonNullableModule;

/** Adds an {@link Extension} to a mapper. */
@SuppressWarnings("serial")
final class Extensions2 {
  private Extensions2() {}

  static void add(Extension extension, JsonMapper.Builder builder) {
    SimpleModule module = new SimpleModule(extension.name());
    switch (extension) {
      case IDLE_INTROSPECTOR ->
          builder.addModule(moduleOf(extension, new NopAnnotationIntrospector() {}));
      case NAMING_INTROSPECTOR -> builder.addModule(moduleOf(extension, new Naming()));
      case IGNORING_INTROSPECTOR -> builder.addModule(moduleOf(extension, new Ignoring()));
      case INTROSPECTOR_WITH_CODE -> builder.addModule(moduleOf(extension, new WithCode()));
      case OWN_MONEY ->
          module
              .addSerializer(Money.class, new OwnSerializers2.AsText())
              .addDeserializer(Money.class, new OwnDeserializers2.MoneyFromText());
      case OWN_STRING ->
          module
              .addSerializer(String.class, new OwnSerializers2.AsText())
              .addDeserializer(String.class, new OwnDeserializers2.StrippedString());
      case OWN_TIME -> module.addSerializer(LocalDateTime.class, new OwnSerializers2.AsText());
      case LONG_AS_STRING ->
          module
              .addSerializer(Long.class, ToStringSerializer.instance)
              .addSerializer(long.class, ToStringSerializer.instance);
      case KEY_SERIALIZERS ->
          module
              .addKeySerializer(String.class, new OwnSerializers2.DottedKey())
              .addKeySerializer(Long.class, new OwnSerializers2.DottedKey());
      case KEY_DESERIALIZER_FOR_STRING ->
          module.addKeyDeserializer(String.class, new OwnDeserializers2.UndottedKey());
      case KEY_DESERIALIZER_FOR_OBJECT ->
          module.addKeyDeserializer(Object.class, new OwnDeserializers2.UndottedKey());
      case LENIENT_HANDLER -> builder.addHandler(new Lenient());
      case JSON_NULLABLE -> builder.addModule(new JsonNullableModule());
      case BLACKBIRD -> builder.addModule(new BlackbirdModule());
      default ->
          module
              .setSerializerModifier(new WriteModifier2(extension))
              .setDeserializerModifier(new ReadModifier2(extension));
    }
    builder.addModule(module);
  }

  /** Leaves a name out of each class or map that has a filter. */
  static FilterProvider filtersWithout(String name) {
    return new SimpleFilterProvider()
        .setDefaultFilter(SimpleBeanPropertyFilter.serializeAllExcept(name));
  }

  private static SimpleModule moduleOf(Extension extension, AnnotationIntrospector introspector) {
    return new SimpleModule("the introspector of " + extension) {
      @Override
      public void setupModule(SetupContext context) {
        context.insertAnnotationIntrospector(introspector);
      }
    };
  }

  /** Whether it is a field or an accessor of that property. */
  private static boolean isFor(String property, Annotated member) {
    return member instanceof AnnotatedMember
        && member.getName().toLowerCase(Locale.ROOT).matches("(get|set|with)?" + property);
  }

  private static final class Naming extends NopAnnotationIntrospector {
    @Override
    public PropertyName findNameForSerialization(Annotated member) {
      return isFor("id", member) ? PropertyName.construct("key") : null;
    }

    @Override
    public PropertyName findNameForDeserialization(Annotated member) {
      return isFor("id", member) ? PropertyName.construct("key") : null;
    }
  }

  private static final class Ignoring extends NopAnnotationIntrospector {
    @Override
    public boolean hasIgnoreMarker(AnnotatedMember member) {
      return isFor("zipcode", member);
    }

    @Override
    public JsonInclude.Value findPropertyInclusion(Annotated member) {
      return isFor("b", member)
          ? JsonInclude.Value.empty().withValueInclusion(JsonInclude.Include.NON_EMPTY)
          : JsonInclude.Value.empty();
    }
  }

  private static final class WithCode extends NopAnnotationIntrospector {
    @Override
    public Object findSerializer(Annotated member) {
      return isFor("firstname", member) ? OwnSerializers2.LookingAround.class : null;
    }

    @Override
    public Object findDeserializer(Annotated member) {
      return isFor("firstname", member) ? OwnDeserializers2.Watching.class : null;
    }
  }

  private static final class Lenient extends DeserializationProblemHandler {
    @Override
    public boolean handleUnknownProperty(
        DeserializationContext context,
        JsonParser in,
        JsonDeserializer<?> deserializer,
        Object owner,
        String name)
        throws IOException {
      Uses.note("unknown " + name);
      in.skipChildren();
      return true;
    }

    @Override
    public Object handleWeirdStringValue(
        DeserializationContext context, Class<?> type, String text, String message) {
      if (type.isArray()) {
        // After bad base64 JSON's parser stands inside the string, and would go on from there.
        return NOT_HANDLED;
      }
      Uses.note("weird " + text);
      return type.isPrimitive() ? NOT_HANDLED : null;
    }
  }
}
