package io.binformat.jackson.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.jackson.internal.OwnTypes.Money;
import java.time.LocalDateTime;
import java.util.Locale;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.FilterProvider;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;
import tools.jackson.databind.ser.std.SimpleFilterProvider;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.module.blackbird.BlackbirdModule;

/** Adds an {@link Extension} to a mapper. */
@SuppressWarnings("serial")
final class Extensions3 {
  private Extensions3() {}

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
              .addSerializer(Money.class, new OwnSerializers3.AsText())
              .addDeserializer(Money.class, new OwnDeserializers3.MoneyFromText());
      case OWN_STRING ->
          module
              .addSerializer(String.class, new OwnSerializers3.AsText())
              .addDeserializer(String.class, new OwnDeserializers3.StrippedString());
      case OWN_TIME -> module.addSerializer(LocalDateTime.class, new OwnSerializers3.AsText());
      case LONG_AS_STRING ->
          module
              .addSerializer(Long.class, ToStringSerializer.instance)
              .addSerializer(long.class, ToStringSerializer.instance);
      case KEY_SERIALIZERS ->
          module
              .addKeySerializer(String.class, new OwnSerializers3.DottedKey())
              .addKeySerializer(Long.class, new OwnSerializers3.DottedKey());
      case KEY_DESERIALIZER_FOR_STRING ->
          module.addKeyDeserializer(String.class, new OwnDeserializers3.UndottedKey());
      case KEY_DESERIALIZER_FOR_OBJECT ->
          module.addKeyDeserializer(Object.class, new OwnDeserializers3.UndottedKey());
      case LENIENT_HANDLER -> builder.addHandler(new Lenient());
      case JSON_NULLABLE -> builder.addModule(new JsonNullableJackson3Module());
      case BLACKBIRD -> builder.addModule(new BlackbirdModule());
      default ->
          module
              .setSerializerModifier(new WriteModifier3(extension))
              .setDeserializerModifier(new ReadModifier3(extension));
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
    public PropertyName findNameForSerialization(MapperConfig<?> config, Annotated member) {
      return isFor("id", member) ? PropertyName.construct("key") : null;
    }

    @Override
    public PropertyName findNameForDeserialization(MapperConfig<?> config, Annotated member) {
      return isFor("id", member) ? PropertyName.construct("key") : null;
    }
  }

  private static final class Ignoring extends NopAnnotationIntrospector {
    @Override
    public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
      return isFor("zipcode", member);
    }

    @Override
    public JsonInclude.Value findPropertyInclusion(MapperConfig<?> config, Annotated member) {
      return isFor("b", member)
          ? JsonInclude.Value.empty().withValueInclusion(JsonInclude.Include.NON_EMPTY)
          : JsonInclude.Value.empty();
    }
  }

  private static final class WithCode extends NopAnnotationIntrospector {
    @Override
    public Object findSerializer(MapperConfig<?> config, Annotated member) {
      return isFor("firstname", member) ? OwnSerializers3.LookingAround.class : null;
    }

    @Override
    public Object findDeserializer(MapperConfig<?> config, Annotated member) {
      return isFor("firstname", member) ? OwnDeserializers3.Watching.class : null;
    }
  }

  private static final class Lenient extends DeserializationProblemHandler {
    @Override
    public boolean handleUnknownProperty(
        DeserializationContext context,
        JsonParser in,
        ValueDeserializer<?> deserializer,
        Object owner,
        String name) {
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
