package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;

import io.binformat.Form;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.TypeModel;
import io.binformat.spring.internal.json.JsonDelegate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The described and the plain form, and the compact one where there is no Jackson. */
final class MapperCodec implements Codec {
  private final Formats formats;
  private final Form form;
  private final @Nullable WrittenShapes writtenShapes;
  private final @Nullable ReadShapes readShapes;
  private @Nullable JsonDelegate lastDelegate;
  private @Nullable Mapper lastMapper;

  MapperCodec(Formats formats, Form form, boolean isStream) {
    this.formats = formats;
    this.form = form;
    boolean sharesShapes = isStream && form == Form.COMPACT;
    this.writtenShapes = sharesShapes ? new WrittenShapes() : null;
    this.readShapes = sharesShapes ? new ReadShapes() : null;
  }

  @Override
  public void prepare(JavaType type, JsonDelegate delegate, Direction direction) {
    mapper(delegate).prepare(type, direction);
  }

  @Override
  public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
    // A plain reader must be given the value itself, and not the value as an any.
    JavaType type = form == Form.PLAIN ? payload.declaredModel() : payload.declaredOrObject();
    return mapper(payload.delegate()).writeTo(payload.value(), type, writtenShapes, sink);
  }

  @Override
  public @Nullable Object read(
      byte[] bytes, int from, int to, DeclaredType type, JsonDelegate delegate) {
    return mapper(delegate).read(bytes, from, to, type.model(), readShapes);
  }

  @Override
  public @Nullable Stream<Payload> split(Payload many) {
    Object value = requireNonNull(many.value());
    JavaType type = many.declaredOrObject().narrowTo(value.getClass());
    if (!(modelOf(type, many.delegate(), Direction.WRITE) instanceof SequenceModel sequence)) {
      return null;
    }
    DeclaredType element = DeclaredType.of(sequence.element());
    return Codec.elementsOf(value).map(each -> Payload.of(each, element, many.delegate()));
  }

  @Override
  public boolean isList(JavaType many, JsonDelegate delegate) {
    return modelOf(many, delegate, Direction.READ) instanceof SequenceModel;
  }

  @Override
  public @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, DeclaredType many, JsonDelegate delegate) {
    SequenceModel model = (SequenceModel) modelOf(many.model(), delegate, Direction.READ);
    return mapper(delegate).readFrames(bytes, byteCount, frameCount, model);
  }

  @Override
  public Lane lane() {
    return Lane.GENERATED;
  }

  private TypeModel modelOf(JavaType type, JsonDelegate delegate, Direction direction) {
    prepare(type, delegate, direction);
    return mapper(delegate).models().of(type, direction);
  }

  private Mapper mapper(JsonDelegate delegate) {
    if (lastMapper == null || delegate != lastDelegate) {
      lastMapper = formats.mapper(form, delegate);
      lastDelegate = delegate;
    }
    return lastMapper;
  }
}
