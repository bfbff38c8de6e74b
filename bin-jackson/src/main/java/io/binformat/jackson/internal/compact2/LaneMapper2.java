package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.optin.LaneState;

/**
 * A copy of the application's mapper, with the opt-ins. It is made by the copy constructor, because
 * {@code copy()} fails for a subclass that does not override it.
 */
public final class LaneMapper2 extends ObjectMapper {
  private static final long serialVersionUID = 1L;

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
            new HideOnWrite2(),
            new TagOnWrite2(lane),
            new EmptyBeans2(writing));
    _deserializationContext =
        Modifiers2.addLast(
            _deserializationContext,
            new HideOnRead2(),
            new TagOnRead2(optIns, lane, matchesEveryClass));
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
