package io.binformat.jackson.internal;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.mapper.Mapper;
import io.binformat.jackson.internal.compact3.LaneFactory3;
import io.binformat.jackson.internal.compact3.LaneMapper3;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.ReaderBasedJsonParser;
import tools.jackson.core.json.UTF8JsonGenerator;
import tools.jackson.core.json.UTF8StreamJsonParser;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.ser.FilterProvider;

/** The Jackson lane of a Jackson 3 mapper. */
final class Jackson3Lane extends JacksonLane {
  /** What all variations of a lane share. */
  private record Copy(
      LaneMapper3 mapper,
      ObjectReader reader,
      ObjectReader readerForEveryClass,
      Decorations decorations) {}

  private final Copy copy;
  private final ObjectWriter writer;

  private Jackson3Lane(Shared shared, Copy copy, ObjectWriter writer, boolean isThroughText) {
    super(shared, copy.decorations, isThroughText);
    this.copy = copy;
    this.writer = writer;
  }

  static Jackson3Lane of(ObjectMapper application, Mapper settings, @Nullable Class<?> view) {
    Shared shared = new Shared(settings);
    Decorations decorations = decorations(application);
    TokenStreamFactory writing = factory(application, decorations.onWrite());
    TokenStreamFactory reading = factory(application, decorations.onRead());
    LaneMapper3 mapper = LaneMapper3.of(application, writing, shared.state(), false);
    LaneMapper3 forReading =
        decorations.onWrite() == decorations.onRead()
            ? mapper
            : LaneMapper3.of(application, reading, shared.state(), false);
    LaneMapper3 forEveryClass = LaneMapper3.of(application, reading, shared.state(), true);
    Copy copy =
        new Copy(mapper, reader(forReading, view), reader(forEveryClass, view), decorations);
    // Where a call names no view, the mapper may have one of its own.
    return new Jackson3Lane(
        shared, copy, view == null ? mapper.writer() : mapper.writerWithView(view), false);
  }

  private static TokenStreamFactory factory(ObjectMapper application, boolean needsText) {
    TokenStreamFactory own = application.tokenStreamFactory();
    return needsText ? own : new LaneFactory3((JsonFactory) own);
  }

  private static ObjectReader reader(ObjectMapper mapper, @Nullable Class<?> view) {
    return view == null ? mapper.reader() : mapper.readerWithView(view);
  }

  private static Decorations decorations(ObjectMapper mapper) {
    if (!(mapper.tokenStreamFactory() instanceof JsonFactory factory)) {
      return Decorations.BOTH;
    }
    try (JsonGenerator generator = mapper.createGenerator(OutputStream.nullOutputStream());
        JsonParser parser = mapper.createParser(InputStream.nullInputStream())) {
      return new Decorations(
          generator.getClass() != UTF8JsonGenerator.class
              || generator.getCharacterEscapes() != null
              || factory.getOutputDecorator() != null,
          (parser.getClass() != UTF8StreamJsonParser.class
                  && parser.getClass() != ReaderBasedJsonParser.class)
              || factory.getInputDecorator() != null);
    } catch (JacksonException e) {
      // Only a decorator can fail here.
      return Decorations.BOTH;
    }
  }

  @Override
  public Lanes withFilters(Object filterProvider) {
    return new Jackson3Lane(
        shared, copy, writer.with((FilterProvider) filterProvider), isThroughText);
  }

  @Override
  public Lanes throughText() {
    return new Jackson3Lane(shared, copy, writer, true);
  }

  @Override
  @SuppressWarnings("unchecked") // It was found for the class of the value.
  public void writePart(CompactOutput out, Object value, Object handler) {
    ValueSerializer<Object> serializer = (ValueSerializer<Object>) handler;
    SerializationContext writing = copy.mapper.writing(writer.getConfig());
    write(
        out,
        tokens -> {
          try (JsonGenerator generator = writing.createGenerator(LaneFactory3.target(tokens))) {
            serializer.serialize(value, generator, writing);
          }
        });
  }

  @Override
  public @Nullable Object readPart(CompactInput in, Object handler) {
    ValueDeserializer<?> deserializer = (ValueDeserializer<?>) handler;
    DeserializationContextExt reading = copy.mapper.reading(copy.reader.getConfig());
    return read(
        in,
        new Reading() {
          @Override
          public @Nullable Object from(TokenReader tokens) {
            try (JsonParser parser = reading.createParser(LaneFactory3.source(tokens))) {
              reading.assignParser(parser);
              return parser.nextToken() == JsonToken.VALUE_NULL
                  ? deserializer.getNullValue(reading)
                  : deserializer.deserialize(parser, reading);
            }
          }
        });
  }

  @Override
  void serialize(TokenWriter tokens, @Nullable Object value, @Nullable Type rootType) {
    writerFor(rootType).writeValue(LaneFactory3.target(tokens), value);
  }

  @Override
  byte[] serialize(@Nullable Object value, @Nullable Type rootType) {
    return writerFor(rootType).writeValueAsBytes(value);
  }

  private ObjectWriter writerFor(@Nullable Type rootType) {
    return rootType == null ? writer : writer.forType(copy.mapper.constructType(rootType));
  }

  @Override
  @Nullable Object deserialize(TokenReader tokens, Type type, boolean matchesEveryClass) {
    return (matchesEveryClass ? copy.readerForEveryClass : copy.reader)
        .forType(copy.mapper.constructType(type))
        .readValue(LaneFactory3.source(tokens));
  }

  @Override
  @Nullable Object deserialize(byte[] json, Type type) {
    return copy.reader.forType(copy.mapper.constructType(type)).readValue(json);
  }
}
