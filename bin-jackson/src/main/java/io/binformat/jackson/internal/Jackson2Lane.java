package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.ReaderBasedJsonParser;
import com.fasterxml.jackson.core.json.UTF8JsonGenerator;
import com.fasterxml.jackson.core.json.UTF8StreamJsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.ser.DefaultSerializerProvider;
import com.fasterxml.jackson.databind.ser.FilterProvider;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.mapper.Mapper;
import io.binformat.jackson.internal.compact2.CompactGenerator2;
import io.binformat.jackson.internal.compact2.CompactParser2;
import io.binformat.jackson.internal.compact2.LaneMapper2;
import io.binformat.jackson.internal.tokens.MessageTarget;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** The Jackson lane of a Jackson 2 mapper. */
final class Jackson2Lane extends JacksonLane {
  /** What all variations of a lane share. */
  private record Copy(
      JsonFactory factory,
      ObjectMapper mapper,
      ObjectReader reader,
      ObjectReader readerForEveryClass,
      Decorations decorations) {}

  private final Copy copy;
  private final ObjectWriter writer;

  private Jackson2Lane(Shared shared, Copy copy, ObjectWriter writer, boolean isThroughText) {
    super(shared, copy.decorations, isThroughText);
    this.copy = copy;
    this.writer = writer;
  }

  static Jackson2Lane of(ObjectMapper application, Mapper settings, @Nullable Class<?> view) {
    Shared shared = new Shared(settings);
    ObjectMapper mapper = LaneMapper2.of(application, shared.state(), false);
    ObjectMapper forEveryClass = LaneMapper2.of(application, shared.state(), true);
    JsonFactory factory = application.getFactory();
    Copy copy =
        new Copy(
            factory,
            mapper,
            reader(mapper, view),
            reader(forEveryClass, view),
            decorations(factory));
    // Where a call names no view, the mapper may have one of its own.
    return new Jackson2Lane(
        shared, copy, view == null ? mapper.writer() : mapper.writerWithView(view), false);
  }

  private static ObjectReader reader(ObjectMapper mapper, @Nullable Class<?> view) {
    return view == null ? mapper.reader() : mapper.readerWithView(view);
  }

  private static Decorations decorations(JsonFactory factory) {
    try (JsonGenerator generator = factory.createGenerator(OutputStream.nullOutputStream());
        JsonParser parser = factory.createParser(InputStream.nullInputStream())) {
      return new Decorations(
          generator.getClass() != UTF8JsonGenerator.class
              || generator.getCharacterEscapes() != null
              || factory.getOutputDecorator() != null,
          (parser.getClass() != UTF8StreamJsonParser.class
                  && parser.getClass() != ReaderBasedJsonParser.class)
              || factory.getInputDecorator() != null);
    } catch (IOException e) {
      // Only a decorator can fail here.
      return Decorations.BOTH;
    }
  }

  @Override
  public Lanes withFilters(Object filterProvider) {
    return new Jackson2Lane(
        shared, copy, writer.with((FilterProvider) filterProvider), isThroughText);
  }

  @Override
  public Lanes throughText() {
    return new Jackson2Lane(shared, copy, writer, true);
  }

  @Override
  @SuppressWarnings("unchecked") // It was found for the class of the value.
  public void writePart(CompactOutput out, Object value, Object handler) {
    JsonSerializer<Object> serializer = (JsonSerializer<Object>) handler;
    DefaultSerializerProvider writing =
        ((DefaultSerializerProvider) copy.mapper.getSerializerProvider())
            .createInstance(writer.getConfig(), copy.mapper.getSerializerFactory());
    write(
        out,
        tokens -> {
          JsonGenerator generator = generator(tokens);
          writer.getConfig().initialize(generator);
          serializer.serialize(value, generator, writing);
        });
  }

  @Override
  public @Nullable Object readPart(CompactInput in, Object handler) {
    JsonDeserializer<?> deserializer = (JsonDeserializer<?>) handler;
    return read(
        in,
        new Reading() {
          @Override
          public @Nullable Object from(TokenReader tokens) throws IOException {
            JsonParser parser = copy.reader.getConfig().initialize(parser(tokens, copy.reader));
            DeserializationContext reading =
                ((DefaultDeserializationContext) copy.mapper.getDeserializationContext())
                    .createInstance(
                        copy.reader.getConfig(), parser, copy.mapper.getInjectableValues());
            return parser.nextToken() == JsonToken.VALUE_NULL
                ? deserializer.getNullValue(reading)
                : deserializer.deserialize(parser, reading);
          }
        });
  }

  private JsonGenerator generator(TokenWriter tokens) {
    return new CompactGenerator2(
        MessageTarget.ofValue(tokens),
        copy.factory.getGeneratorFeatures(),
        copy.factory.streamWriteConstraints(),
        copy.mapper,
        null);
  }

  private JsonParser parser(TokenReader tokens, ObjectReader reader) {
    return new CompactParser2(
        tokens,
        copy.factory.getParserFeatures(),
        copy.factory.streamReadConstraints(),
        reader.getFactory().getCodec(),
        null);
  }

  @Override
  void serialize(TokenWriter tokens, @Nullable Object value, @Nullable Type rootType)
      throws IOException {
    serialize(generator(tokens), value, rootType);
  }

  @Override
  byte[] serialize(@Nullable Object value, @Nullable Type rootType) throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    serialize(copy.factory.createGenerator(json).setCodec(copy.mapper), value, rootType);
    return json.toByteArray();
  }

  /** After a failure, closing would only try to finish what is lost anyway. */
  private void serialize(JsonGenerator generator, @Nullable Object value, @Nullable Type rootType)
      throws IOException {
    (rootType == null ? writer : writer.forType(copy.mapper.constructType(rootType)))
        .writeValue(generator, value);
    generator.close();
  }

  @Override
  @Nullable Object deserialize(TokenReader tokens, Type type, boolean matchesEveryClass)
      throws IOException {
    ObjectReader reader = matchesEveryClass ? copy.readerForEveryClass : copy.reader;
    return reader.forType(copy.mapper.constructType(type)).readValue(parser(tokens, reader));
  }

  @Override
  @Nullable Object deserialize(byte[] json, Type type) throws IOException {
    try (JsonParser parser = copy.factory.createParser(new ByteArrayInputStream(json))) {
      parser.setCodec(copy.mapper);
      return copy.reader.forType(copy.mapper.constructType(type)).readValue(parser);
    }
  }
}
