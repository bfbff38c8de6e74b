package io.binformat.jackson.internal;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Frames;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.BinFormat;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Forecast;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.Framing;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.lane.JacksonLane;
import io.binformat.jackson.internal.lane.JacksonRules;
import io.binformat.jackson.internal.lane.JsonText;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The compact form with the result that the application's JSON has. This is the one place that
 * decides to go by way of JSON text: where the application's own code makes that, or where its
 * mapper does more to it than the compact form can hold.
 *
 * <p>To write, give only the type that JSON's writer would be told.
 */
public final class JacksonFormat extends BinFormat {
  /** The collections of these libraries are plain lists in JSON. Any other may be anything. */
  private static final Pattern PLAIN_COLLECTIONS = Pattern.compile("(\\[|java\\.|kotlin\\.).*");

  private final Mapper settings;
  private final @Nullable JacksonRules rules;
  private final @Nullable JacksonLane lane;
  private final @Nullable ForeignText foreign;

  /** Without Jackson it is of use only {@link #behind} other code. */
  JacksonFormat(BinMapper settings, @Nullable JacksonRules rules, @Nullable Class<?> view) {
    this(Mapper.of(settings), rules, rules == null ? null : rules.lane(settings, view), null);
  }

  private JacksonFormat(
      Mapper settings,
      @Nullable JacksonRules rules,
      @Nullable JacksonLane lane,
      @Nullable ForeignText foreign) {
    super(settings.limits());
    this.settings = settings;
    this.rules = rules;
    this.lane = lane;
    this.foreign = foreign;
  }

  /** The same under Jackson's {@code FilterProvider}, for one call. Cheap. */
  public JacksonFormat withFilters(Object filterProvider) {
    return new JacksonFormat(
        settings, rules, requireNonNull(lane).withFilters(filterProvider), foreign);
  }

  /**
   * For one call whose text is other code's. This mapper then only tells what {@code BinIgnore}
   * hides.
   *
   * @param trees the compact form for maps, lists and scalars
   */
  public JacksonFormat behind(ForeignJson json, Format trees, Consumer<String> warnings) {
    return new JacksonFormat(settings, rules, lane, new ForeignText(json, this, trees, warnings));
  }

  /** Whether the mapper takes a type for a collection, a map or an array, as a module may. */
  public boolean isContainer(Type type) {
    return rules != null && rules.isContainer(type);
  }

  /** Reads JSON text, and hides in it what the compact form hides, if other code reads it. */
  public @Nullable Object readText(byte[] json, Type type) {
    return foreign != null ? foreign.read(json, type) : requireNonNull(rules).readText(json, type);
  }

  /** The message that means the same as a JSON text. */
  public static byte[] fromText(byte[] json, Limits limits) {
    return JsonText.toCompact(json, limits);
  }

  /** The JSON text of a compact body, within its budget. */
  public static byte[] toText(byte[] bytes, int byteCount, Exchange exchange) {
    exchange.beginReading(byteCount);
    exchange.took(Lane.TEXT);
    return JsonText.fromCompact(input(bytes, 0, byteCount, exchange.readShapes(), exchange));
  }

  /**
   * A value's JSON as a message, with what bin's annotations hide; null if the mapper cannot tell.
   */
  byte @Nullable [] withHidden(Object value) {
    byte[] json = rules == null ? null : rules.textOf(value);
    return json == null ? null : JsonText.toCompact(json, limits());
  }

  /** The same without what they hide. */
  byte[] withoutHidden(Object value) {
    try (CompactOutput out = newOutput(null)) {
      requireNonNull(lane).throughText().write(out, value, null, null, open(Framing.MESSAGE));
      return Arrays.copyOf(out.buffer(), out.position());
    }
  }

  @Override
  public Form form() {
    return Form.COMPACT;
  }

  @Override
  public @Nullable BinException obstacle(BodyType type, Direction direction) {
    return null;
  }

  @Override
  public Forecast forecast(BodyType type, Direction direction) {
    return foreign != null
        ? new Forecast(Forecast.Kind.TEXT, String.valueOf(foreign.reason().getMessage()))
        : requireNonNull(lane).forecast(type.reflected(), direction);
  }

  @Override
  public boolean writesOpenLists() {
    return true;
  }

  @Override
  public boolean writesStreamsWhole() {
    return foreign == null
        && !requireNonNull(lane).needsText(Direction.WRITE)
        && !settings.settings().canonical();
  }

  @Override
  protected <R extends @Nullable Object> R writeMessage(
      @Nullable Object value, @Nullable BodyType type, Exchange exchange, MessageSink<R> sink) {
    MessageSink<?> pieces = exchange.framing() == Framing.MESSAGE ? exchange.pieces() : null;
    try (CompactOutput out = newOutput(exchange.writtenShapes())) {
      if (pieces != null) {
        out.allowPieces();
      }
      encode(out, value, type, exchange, pieces);
      R result = sink.accept(out.buffer(), out.position());
      out.delivered();
      return result;
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  @Override
  public byte[] writeElement(@Nullable Object value, @Nullable BodyType type, Exchange exchange) {
    if (exchange.framing() != Framing.LIST) {
      return super.writeElement(value, type, exchange);
    }
    CompactOutput out = exchange.list(() -> newOutput(null));
    out.beginElement();
    encode(out, value, type, exchange, null);
    try {
      return out.hasPiece() ? out.<byte[]>sendPiece(Arrays::copyOf) : Exchange.NOTHING;
    } catch (IOException e) {
      throw Failure.stream(e).toException();
    }
  }

  private CompactOutput newOutput(@Nullable WrittenShapes stream) {
    return CompactOutput.open(
        settings.pool(), limits().maxDepth(), settings.settings().canonical(), stream);
  }

  private void encode(
      CompactOutput out,
      @Nullable Object value,
      @Nullable BodyType type,
      Exchange exchange,
      @Nullable MessageSink<?> pieces) {
    if (foreign != null) {
      if (!exchange.allowsText()) {
        throw foreign.reason();
      }
      foreign.write(value, out);
      exchange.took(Lane.TEXT);
      return;
    }
    Type rootType = type == null ? null : type.reflected();
    try {
      requireNonNull(lane).write(out, value, rootType, pieces, exchange);
    } catch (BinException.Unmappable e) {
      if (!exchange.allowsText() || !out.canTakeBack()) {
        throw e;
      }
      out.takeBack();
      requireNonNull(lane).throughText().write(out, value, rootType, pieces, exchange);
      exchange.took(Lane.TEXT);
    }
  }

  @Override
  protected Stream<byte[]> framesOf(Object many, @Nullable BodyType type, Exchange exchange) {
    if (foreign != null || !PLAIN_COLLECTIONS.matcher(many.getClass().getName()).matches()) {
      // Only its JSON tells whether such a collection is a list, and of what.
      return Stream.of(writeSplit(many, type, exchange));
    }
    BodyType element = type == null ? BodyType.ANY : type.element(Iterable.class);
    return elementsOf(many).map(each -> writeElement(each, typeInList(each, element), exchange));
  }

  /** In JSON's list, an element has the type ids that the arguments of its type call for. */
  private @Nullable BodyType typeInList(@Nullable Object element, BodyType declared) {
    if (element == null || declared.ifItFits(element) == null) {
      return null;
    }
    boolean isTold =
        declared.raw() == element.getClass()
            ? !declared.model().arguments().isEmpty()
            : !(element instanceof Optional<?>) && isContainer(declared.reflected());
    return isTold ? declared : null;
  }

  /**
   * Writes a value as a stream: a frame for each element if its JSON is a list, or else just one.
   */
  public byte[] writeSplit(@Nullable Object value, @Nullable BodyType type, Exchange exchange) {
    try (CompactOutput out = newOutput(null)) {
      encode(out, value, type, exchange, null);
      return Frames.split(out.takeBack(), () -> newOutput(exchange.writtenShapes()));
    }
  }

  @Override
  protected @Nullable Object readMessage(
      byte[] bytes, int from, int to, BodyType type, Exchange exchange) {
    ReadShapes stream = exchange.readShapes();
    return decode(
        () -> input(bytes, from, to, stream, exchange), type.reflected(), stream, exchange);
  }

  private static CompactInput input(
      byte[] bytes, int from, int to, @Nullable ReadShapes stream, Exchange exchange) {
    CompactInput in = new CompactInput(bytes, from, to, exchange.limits(), stream);
    exchange.admit(in);
    return in;
  }

  private @Nullable Object decode(
      Supplier<CompactInput> message, Type type, @Nullable ReadShapes stream, Exchange exchange) {
    if (foreign != null) {
      exchange.took(Lane.TEXT);
      return foreign.read(JsonText.fromCompact(message.get()), type);
    }
    try {
      return requireNonNull(lane).read(message, type, stream, exchange::took);
    } catch (BinException.Unmappable e) {
      exchange.took(Lane.TEXT);
      return requireNonNull(lane).throughText().read(message, type, stream, taken -> {});
    }
  }

  /** For the fallback of a {@code BinMapper}, which has shapes but no exchange. */
  @Nullable Object read(byte[] bytes, int from, int to, Type type, @Nullable ReadShapes stream) {
    Exchange exchange = open(Framing.MESSAGE);
    return decode(() -> input(bytes, from, to, stream, exchange), type, stream, exchange);
  }

  @Override
  protected boolean isList(BodyType many) {
    return true;
  }

  @Override
  protected @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, BodyType many, Exchange exchange) {
    if (foreign == null && many.raw().isAssignableFrom(ArrayList.class)) {
      return readOneByOne(bytes, byteCount, many.element(Iterable.class), exchange);
    }
    // As one message, for Jackson to make their container.
    byte[] list;
    try (CompactOutput out =
        CompactOutput.open(settings.pool(), limits().maxDepth(), false, null)) {
      Frames.join(input(bytes, 0, byteCount, exchange.readShapes(), exchange), frameCount, out);
      list = Arrays.copyOf(out.buffer(), out.position());
    }
    Limits anySize = limits().withMaxMessageBytes(Integer.MAX_VALUE);
    Supplier<CompactInput> message =
        () -> {
          CompactInput in = new CompactInput(list, 0, list.length, anySize, null);
          exchange.admit(in);
          return in;
        };
    return decode(message, many.reflected(), null, exchange);
  }
}
