package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.ReaderBasedJsonParser;
import com.fasterxml.jackson.core.json.UTF8JsonGenerator;
import com.fasterxml.jackson.core.json.UTF8StreamJsonParser;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.FilterProvider;
import io.binformat.internal.mapper.Mapper;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.lane.JacksonLane;
import io.binformat.jackson.internal.lane.Once;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.tokens.MessageTarget;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.write.WriteCall;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Jackson lane of a Jackson 2 mapper. */
public final class Jackson2Lane extends JacksonLane implements WriteCall2.Opener, ReadCall2.Opener {
  /** What all variations of a lane share. */
  private record Copy(
      JsonFactory factory,
      LaneMapper2 mapper,
      ObjectReader reader,
      Supplier<ObjectReader> readerForEveryClass,
      Decorations decorations) {}

  private final Copy copy;
  private final ObjectWriter writer;
  private final ReadCall.Bounds bounds;
  private final Profile writeProfile;
  private final Profile readProfile;

  private Jackson2Lane(LaneState state, Copy copy, ObjectWriter writer, boolean isThroughText) {
    super(state, copy.decorations, isThroughText);
    this.copy = copy;
    this.writer = writer;
    this.bounds = ReadCall2.boundsOf(copy.factory.streamReadConstraints());
    CompactGenerator2 generator = generator(MessageTarget.ofNothing());
    writer.getConfig().initialize(generator);
    this.writeProfile = WriteCall2.profileOf(generator, context(), copy.mapper.writeProfiles);
    DeserializationContext reading = open(TokenReader.ofNothing());
    this.readProfile =
        ReadCall2.profileOf(
            (CompactParser2) reading.getParser(), reading, copy.mapper.readProfiles);
  }

  public static Jackson2Lane of(
      ObjectMapper application, Mapper settings, @Nullable Class<?> view) {
    LaneState state = new LaneState(settings);
    LaneMapper2 mapper = LaneMapper2.of(application, state, false);
    JsonFactory factory = application.getFactory();
    Copy copy =
        new Copy(
            factory,
            mapper,
            reader(mapper, view),
            new Once<>(() -> reader(LaneMapper2.of(application, state, true), view)),
            decorations(factory));
    // Where a call names no view, the mapper may have one of its own.
    return new Jackson2Lane(
        state, copy, view == null ? mapper.writer() : mapper.writerWithView(view), false);
  }

  private static ObjectReader reader(ObjectMapper mapper, @Nullable Class<?> view) {
    return view == null ? mapper.reader() : mapper.readerWithView(view);
  }

  /** One after the other, since the factory's pool may lend only one buffer at a time. */
  private static Decorations decorations(JsonFactory factory) {
    try {
      boolean onWrite;
      try (JsonGenerator generator = factory.createGenerator(OutputStream.nullOutputStream())) {
        onWrite =
            generator.getClass() != UTF8JsonGenerator.class
                || generator.getCharacterEscapes() != null
                || factory.getOutputDecorator() != null;
      }
      try (JsonParser parser = factory.createParser(InputStream.nullInputStream())) {
        return new Decorations(
            onWrite,
            (parser.getClass() != UTF8StreamJsonParser.class
                    && parser.getClass() != ReaderBasedJsonParser.class)
                || factory.getInputDecorator() != null);
      }
    } catch (IOException e) {
      // Only a decorator can fail here.
      return Decorations.BOTH;
    }
  }

  @Override
  public JacksonLane withFilters(Object filterProvider) {
    return new Jackson2Lane(
        state, copy, writer.with((FilterProvider) filterProvider), isThroughText);
  }

  @Override
  public JacksonLane throughText() {
    return new Jackson2Lane(state, copy, writer, true);
  }

  @Override
  protected WriteCall openCall(TokenWriter tokens) {
    return new WriteCall2(
        tokens, writeProfile, copy.factory.streamWriteConstraints().getMaxNestingDepth(), this);
  }

  @Override
  public SerializerProvider context() {
    return copy.mapper.writing(writer.getConfig());
  }

  @Override
  public CompactGenerator2 generator(SerializerProvider context, TokenWriter tokens) {
    CompactGenerator2 generator = generator(MessageTarget.ofValue(tokens));
    LaneMapper2.attach(context, generator);
    return generator;
  }

  @Override
  protected ReadCall openCall(TokenReader tokens) {
    return new ReadCall2(tokens, readProfile, bounds, this);
  }

  @Override
  public DeserializationContext context(TokenReader tokens) {
    state.beginReading(tokens);
    return open(tokens);
  }

  private DeserializationContext open(TokenReader tokens) {
    DeserializationConfig config = copy.reader.getConfig();
    return copy.mapper.reading(config, config.initialize(parser(tokens, copy.reader)));
  }

  private CompactGenerator2 generator(MessageTarget target) {
    return new CompactGenerator2(
        target,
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
  protected void serialize(TokenWriter tokens, @Nullable Object value, @Nullable Type rootType)
      throws IOException {
    serialize(generator(MessageTarget.ofValue(tokens)), value, rootType);
  }

  @Override
  protected byte[] serialize(@Nullable Object value, @Nullable Type rootType) throws IOException {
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
  protected @Nullable Object deserialize(TokenReader tokens, Type type, boolean matchesEveryClass)
      throws IOException {
    ObjectReader reader = matchesEveryClass ? copy.readerForEveryClass.get() : copy.reader;
    return reader.forType(copy.mapper.constructType(type)).readValue(parser(tokens, reader));
  }

  @Override
  protected @Nullable Object deserialize(byte[] json, Type type) throws IOException {
    try (JsonParser parser = copy.factory.createParser(new ByteArrayInputStream(json))) {
      parser.setCodec(copy.mapper);
      return copy.reader.forType(copy.mapper.constructType(type)).readValue(parser);
    }
  }
}
