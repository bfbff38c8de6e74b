package io.binformat.internal.go.read;

import static java.util.Objects.requireNonNull;

import io.binformat.BinStruct;
import io.binformat.TypeRef;
import io.binformat.internal.codec.RawStruct;
import io.binformat.internal.go.Excerpt;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Tags;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@link BinStruct}: its fields as plain values, and its bytes for reading them as a class. */
final class UntypedStruct implements RawStruct {
  private static final int STRUCT_BYTES = 112;
  private static final int FIELD_BYTES = 16;

  private final Readers readers;
  private final Excerpt excerpt;
  private final int from;
  private final int to;
  private final int[] tags;
  private final int[] starts;
  private final @Nullable Object[] values;

  private UntypedStruct(Input in, ValueReader any, Readers readers) {
    this.readers = readers;
    this.excerpt = in.beginExcerpt();
    this.from = in.position();
    in.enter();
    int count = in.readSize("a count of fields");
    in.admitCount(count, false);
    in.charge(STRUCT_BYTES + (long) count * FIELD_BYTES);
    this.tags = new int[count];
    this.starts = new int[count];
    this.values = new Object[count];
    for (int i = 0; i < count; i++) {
      tags[i] = in.readTag();
      starts[i] = in.position();
      try {
        values[i] = any.readDescribed(in);
      } catch (RuntimeException e) {
        throw Failure.of(e).inTag(tags[i]);
      }
    }
    SeenTags.checkDistinct(tags.clone(), count);
    in.leave();
    this.to = in.position();
    in.endExcerpt(from);
  }

  static UntypedStruct read(Input in, ValueReader any, Readers readers) {
    return new UntypedStruct(in, any, readers);
  }

  @Override
  public @Nullable Object get(int tag) {
    int index = indexOf(tag);
    return index < 0 ? null : values[index];
  }

  @Override
  public @Nullable Object get(String name) {
    return get(Tags.ofName(name));
  }

  @Override
  public <T> @Nullable T sub(int tag, Class<T> type) {
    return get(tag) == null ? null : reread(starts[indexOf(tag)], () -> JavaType.of(type), true);
  }

  @Override
  public <T> @Nullable T sub(int tag, TypeRef<T> type) {
    return get(tag) == null ? null : reread(starts[indexOf(tag)], () -> JavaType.of(type), true);
  }

  @Override
  public <T> T as(Class<T> type) {
    return requireNonNull(this.<T>reread(from, () -> JavaType.of(type), false));
  }

  @Override
  public <T> T as(TypeRef<T> type) {
    return requireNonNull(this.<T>reread(from, () -> JavaType.of(type), false));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The reader is that of T.
  private <T> @Nullable T reread(int start, Supplier<JavaType> type, boolean hasType) {
    Input in = excerpt.open(start, to, readers.settings.limits());
    try {
      ValueReader reader = readers.of(type.get());
      return (T) (hasType ? reader.readDescribed(in) : reader.readAs(in, WireType.STRUCT));
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).at(in.offset()).toException();
    }
  }

  @Override
  public Map<Integer, @Nullable Object> toMap() {
    Map<Integer, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < tags.length; i++) {
      map.put(tags[i], withoutStructs(values[i]));
    }
    return map;
  }

  private static @Nullable Object withoutStructs(@Nullable Object value) {
    if (value instanceof BinStruct struct) {
      return struct.toMap();
    }
    if (value instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>(list.size());
      list.forEach(each -> copy.add(withoutStructs(each)));
      return copy;
    }
    if (value instanceof Map<?, ?> map) {
      // Keys stay as they are: two structs that differ in their bytes might make one map.
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, each) -> copy.put(key, withoutStructs(each)));
      return copy;
    }
    return value;
  }

  private int indexOf(int tag) {
    for (int i = 0; i < tags.length; i++) {
      if (tags[i] == tag) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public void writePayload(Output out) {
    excerpt.writeTo(out, from, to);
  }

  private ByteBuffer bytes() {
    return excerpt.slice(from, to);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UntypedStruct that && bytes().equals(that.bytes());
  }

  @Override
  public int hashCode() {
    return bytes().hashCode();
  }

  @Override
  public String toString() {
    return "BinStruct" + toMap();
  }
}
