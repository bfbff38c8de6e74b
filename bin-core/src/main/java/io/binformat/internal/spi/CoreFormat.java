package io.binformat.internal.spi;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.TypeModel;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A form of bin by the core's own codecs. */
public final class CoreFormat extends BinFormat {
  private final Mapper mapper;

  private CoreFormat(Mapper mapper) {
    super(mapper.limits());
    this.mapper = mapper;
  }

  /** With all of a mapper's settings and rules. */
  public static CoreFormat of(BinMapper mapper) {
    return new CoreFormat(Mapper.of(mapper));
  }

  /** The compact form of whole objects, for storage: the application's JSON has no say in it. */
  public static CoreFormat byFields(BinMapper settings) {
    return new CoreFormat(
        Mapper.of(settings).toBuilder()
            .introspector(new FieldIntrospector())
            .form(Form.COMPACT)
            .conventions(Conventions.JAVA)
            .canonical(false)
            .build());
  }

  /** Costly: keep the result. */
  public CoreFormat in(Form form) {
    return form == form() ? this : new CoreFormat(mapper.toBuilder().form(form).build());
  }

  /** The same under other rules on what a class shows and accepts. Costly: keep the result. */
  public CoreFormat following(Introspector rules) {
    return new CoreFormat(mapper.toBuilder().introspector(rules).build());
  }

  public Introspector rules() {
    return mapper.settings().introspector();
  }

  public Models models() {
    return mapper.models();
  }

  /** Whether a {@code BinCodec} stands for a type. */
  public boolean hasCodec(JavaType type) {
    return mapper.settings().codecs().forType(type) != null;
  }

  public BufferPool pool() {
    return mapper.pool();
  }

  @Override
  public Form form() {
    return mapper.form();
  }

  @Override
  public @Nullable BinException obstacle(BodyType type, Direction direction) {
    try {
      mapper.prepare(type.model(), direction);
      return null;
    } catch (BinException.Unmappable e) {
      return e;
    }
  }

  @Override
  protected <R extends @Nullable Object> R writeMessage(
      @Nullable Object value, @Nullable BodyType type, Exchange exchange, MessageSink<R> sink) {
    return mapper.writeTo(
        value, type == null ? null : type.model(), exchange.writtenShapes(), sink);
  }

  @Override
  protected Stream<byte[]> framesOf(Object many, @Nullable BodyType type, Exchange exchange) {
    JavaType declared = type == null ? JavaType.OBJECT : type.model();
    if (!(modelOf(declared.narrowTo(many.getClass()), Direction.WRITE)
        instanceof SequenceModel list)) {
      return Stream.of(writeElement(many, type, exchange));
    }
    BodyType element = BodyType.of(list.element());
    return elementsOf(many)
        .map(each -> writeElement(each, typeToWrite(element.ifItFits(each)), exchange));
  }

  /**
   * With no declared type a value goes as any, but a plain reader must be given the value itself.
   */
  public @Nullable BodyType typeToWrite(@Nullable BodyType declared) {
    return declared != null || form() == Form.PLAIN ? declared : BodyType.ANY;
  }

  @Override
  protected @Nullable Object readMessage(
      byte[] bytes, int from, int to, BodyType type, Exchange exchange) {
    boolean isStream = exchange.framing() == Framing.STREAM;
    if (isStream
        && form() != Form.PLAIN
        && isCompact(bytes, from, to) != (form() == Form.COMPACT)) {
      // The mapper takes either, but a stream that is read whole does not.
      throw Failure.malformed("Expected every element in the form of the first")
          .at(0)
          .toException();
    }
    return mapper.read(bytes, from, to, type.model(), exchange.readShapes(), exchange::admit);
  }

  @Override
  protected boolean isList(BodyType many) {
    return modelOf(many.model(), Direction.READ) instanceof SequenceModel;
  }

  @Override
  protected @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, BodyType many, Exchange exchange) {
    SequenceModel list = (SequenceModel) modelOf(many.model(), Direction.READ);
    return mapper.readFrames(bytes, byteCount, frameCount, list, exchange::admit);
  }

  private TypeModel modelOf(JavaType type, Direction direction) {
    mapper.prepare(type, direction);
    return mapper.models().of(type, direction);
  }
}
