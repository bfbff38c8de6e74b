package io.binformat.jackson.internal.compact3;

import io.binformat.internal.mapper.Mapper;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.lane.JacksonLane;
import io.binformat.jackson.internal.lane.Once;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.write.WriteCall;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.ReaderBasedJsonParser;
import tools.jackson.core.json.UTF8JsonGenerator;
import tools.jackson.core.json.UTF8StreamJsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.FilterProvider;

/** The Jackson lane of a Jackson 3 mapper. */
public final class Jackson3Lane extends JacksonLane implements WriteCall3.Opener, ReadCall3.Opener {
  /** What all variations of a lane share. */
  private record Copy(
      LaneMapper3 mapper,
      LaneMapper3 forReading,
      ObjectReader reader,
      Supplier<ObjectReader> readerForEveryClass,
      Decorations decorations,
      Profile writeProfile,
      Profile readProfile) {}

  private final Copy copy;
  private final ObjectWriter writer;
  private final int writeDepth;
  private final ReadCall.Bounds bounds;

  private Jackson3Lane(LaneState state, Copy copy, ObjectWriter writer, boolean isThroughText) {
    super(state, copy.decorations, isThroughText);
    this.copy = copy;
    this.writer = writer;
    this.writeDepth =
        copy.mapper.tokenStreamFactory().streamWriteConstraints().getMaxNestingDepth();
    this.bounds = ReadCall3.boundsOf(copy.mapper.tokenStreamFactory().streamReadConstraints());
  }

  public static Jackson3Lane of(
      ObjectMapper application, Mapper settings, @Nullable Class<?> view) {
    LaneState state = new LaneState(settings);
    Decorations decorations = decorations(application);
    TokenStreamFactory writing = factory(application, decorations.onWrite());
    TokenStreamFactory reading = factory(application, decorations.onRead());
    LaneMapper3 mapper = LaneMapper3.of(application, writing, state, false);
    LaneMapper3 forReading =
        decorations.onWrite() == decorations.onRead()
            ? mapper
            : LaneMapper3.of(application, reading, state, false);
    Class<?> accepted = view != null ? view : application.deserializationConfig().getActiveView();
    // Not readerWithView, which drops the mapper's injectable values.
    ObjectReader reader = forReading.reader().withView(accepted);
    // Where a call names no view, the mapper may have one of its own.
    Class<?> shown = view != null ? view : application.serializationConfig().getActiveView();
    ObjectWriter writer = mapper.writerWithView(shown);
    Copy copy =
        new Copy(
            mapper,
            forReading,
            reader,
            new Once<>(
                () ->
                    LaneMapper3.of(application, reading, state, true).reader().withView(accepted)),
            decorations,
            decorations.onWrite() ? Profile.none() : mapper.profileOf(writer.getConfig()),
            decorations.onRead() ? Profile.none() : forReading.profileOf(reader.getConfig()));
    return new Jackson3Lane(state, copy, writer, false);
  }

  private static TokenStreamFactory factory(ObjectMapper application, boolean needsText) {
    TokenStreamFactory own = application.tokenStreamFactory();
    return needsText ? own : new LaneFactory3((JsonFactory) own);
  }

  /** One after the other, since the factory's pool may lend only one buffer at a time. */
  private static Decorations decorations(ObjectMapper mapper) {
    if (!(mapper.tokenStreamFactory() instanceof JsonFactory factory)) {
      return Decorations.BOTH;
    }
    try {
      boolean onWrite;
      try (JsonGenerator generator = mapper.createGenerator(OutputStream.nullOutputStream())) {
        onWrite =
            generator.getClass() != UTF8JsonGenerator.class
                || generator.getCharacterEscapes() != null
                || factory.getOutputDecorator() != null;
      }
      try (JsonParser parser = mapper.createParser(InputStream.nullInputStream())) {
        return new Decorations(
            onWrite,
            (parser.getClass() != UTF8StreamJsonParser.class
                    && parser.getClass() != ReaderBasedJsonParser.class)
                || factory.getInputDecorator() != null);
      }
    } catch (JacksonException e) {
      // Only a decorator can fail here.
      return Decorations.BOTH;
    }
  }

  @Override
  public JacksonLane withFilters(Object filterProvider) {
    return new Jackson3Lane(
        state, copy, writer.with((FilterProvider) filterProvider), isThroughText);
  }

  @Override
  public JacksonLane throughText() {
    return new Jackson3Lane(state, copy, writer, true);
  }

  @Override
  protected WriteCall openCall(TokenWriter tokens) {
    return new WriteCall3(tokens, copy.writeProfile, writeDepth, this);
  }

  @Override
  public SerializationContext context() {
    return copy.mapper.writing(writer.getConfig());
  }

  @Override
  public CompactGenerator3 generator(SerializationContext context, TokenWriter tokens) {
    return LaneMapper3.generator(context, tokens);
  }

  @Override
  protected ReadCall openCall(TokenReader tokens) {
    return new ReadCall3(tokens, copy.readProfile, bounds, this);
  }

  @Override
  public DeserializationContext context(TokenReader tokens) {
    state.beginReading(tokens);
    return copy.forReading.reading(copy.reader.getConfig(), tokens);
  }

  @Override
  protected void serialize(TokenWriter tokens, @Nullable Object value, @Nullable Type rootType) {
    writerFor(rootType).writeValue(LaneFactory3.target(tokens), value);
  }

  @Override
  protected byte[] serialize(@Nullable Object value, @Nullable Type rootType) {
    return writerFor(rootType).writeValueAsBytes(value);
  }

  private ObjectWriter writerFor(@Nullable Type rootType) {
    return rootType == null ? writer : writer.forType(copy.mapper.constructType(rootType));
  }

  @Override
  protected @Nullable Object deserialize(TokenReader tokens, Type type, boolean matchesEveryClass) {
    return (matchesEveryClass ? copy.readerForEveryClass.get() : copy.reader)
        .forType(copy.mapper.constructType(type))
        .readValue(LaneFactory3.source(tokens));
  }

  @Override
  protected @Nullable Object deserialize(byte[] json, Type type) {
    return copy.reader.forType(copy.mapper.constructType(type)).readValue(json);
  }
}
