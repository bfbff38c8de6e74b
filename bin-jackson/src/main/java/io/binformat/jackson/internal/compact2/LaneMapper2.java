package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.DefaultSerializerProvider;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.codec.Profiles;
import io.binformat.jackson.internal.optin.LaneState;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * A copy of the application's mapper, with the opt-ins. It is made by the copy constructor, because
 * {@code copy()} fails for a subclass that does not override it.
 */
public final class LaneMapper2 extends ObjectMapper {
  private static final long serialVersionUID = 1L;

  public final Profiles writeProfiles = new Profiles();
  public final Profiles readProfiles = new Profiles();

  private static final JsonSerializer<Object> NOTHING =
      new JsonSerializer<>() {
        @Override
        public void serialize(Object value, JsonGenerator generator, SerializerProvider context) {}
      };

  public static LaneMapper2 of(
      ObjectMapper application, LaneState lane, boolean matchesEveryClass) {
    try {
      return new LaneMapper2(application, lane, matchesEveryClass);
    } catch (IllegalStateException e) {
      // A provider or context of the application's own must override copy(), and Jackson says so.
      throw Failure.unmappable("The application's mapper cannot be copied: " + e.getMessage(), e)
          .toException();
    }
  }

  private LaneMapper2(ObjectMapper application, LaneState lane, boolean matchesEveryClass) {
    super(application, new Factory(application.getFactory()));
    // A subclass may configure the writers and readers that it hands out.
    SerializationConfig writing = application.writer().getConfig();
    DeserializationConfig reading = application.reader().getConfig();
    OptIns2 optIns = new OptIns2(reading.getAnnotationIntrospector(), writing, reading, lane);
    // Where annotations are off, the application's introspector is one that finds none.
    setConfig(
        writing
            .with(MapperFeature.USE_ANNOTATIONS)
            .with(new OptIns2(writing.getAnnotationIntrospector(), writing, reading, lane)));
    setConfig(reading.with(MapperFeature.USE_ANNOTATIONS).with(optIns));
    _serializerFactory =
        Modifiers2.addLast(
            _serializerFactory,
            new SharedHandlers2.Writing(application),
            new HideOnWrite2(),
            new TagOnWrite2(lane),
            new EmptyBeans2(writing),
            new PluggedSerializer2.Modifier(writeProfiles));
    _deserializationContext =
        Modifiers2.addLast(
            _deserializationContext,
            new SharedHandlers2.Reading(application),
            new HideOnRead2(),
            new PluggedDeserializer2.Modifier(readProfiles),
            new TagOnRead2(optIns, lane, matchesEveryClass));
  }

  public SerializerProvider writing(SerializationConfig config) {
    return _serializerProvider(config);
  }

  /** A provider learns of its generator only by writing a value with it. */
  public static void attach(SerializerProvider context, JsonGenerator generator) {
    try {
      context.getConfig().initialize(generator);
      if (!context.getConfig().useRootWrapping()) {
        ((DefaultSerializerProvider) context).serializeValue(generator, "", null, NOTHING);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public DeserializationContext reading(DeserializationConfig config, JsonParser parser) {
    return createDeserializationContext(parser, config);
  }

  /** For a serializer that copies the mapper that it is run by. */
  @Override
  public ObjectMapper copy() {
    return new ObjectMapper(this, new Factory(getFactory())) {};
  }

  private static final class Factory extends JsonFactory {
    private static final long serialVersionUID = 1L;

    Factory(JsonFactory application) {
      super(application, null);
    }

    @Override
    public JsonFactory copy() {
      return new Factory(this);
    }

    @Override
    public String getFormatName() {
      return FORMAT_NAME_JSON;
    }
  }
}
