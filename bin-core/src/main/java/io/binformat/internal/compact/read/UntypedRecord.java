package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.BinStruct;
import io.binformat.TypeRef;
import io.binformat.internal.codec.Names;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.write.BinStructWriter;
import io.binformat.internal.go.Output;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@link BinStruct} of the compact form. A field without a tag has its name tag. */
final class UntypedRecord implements BinStructWriter.RawRecord {
  private final Shape shape;
  private final @Nullable Object[] values;
  private final Restating restating;

  UntypedRecord(Shape shape, @Nullable Object[] values, Restating restating) {
    this.shape = shape;
    this.values = values;
    this.restating = restating;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public List<@Nullable Object> rawValues() {
    return Arrays.asList(values);
  }

  @Override
  public @Nullable Object get(int tag) {
    return plain(raw(tag), false);
  }

  @Override
  public @Nullable Object get(String name) {
    for (int i = 0; i < values.length; i++) {
      if (shape.name(i).text().equals(name) && values[i] != StructModel.ABSENT) {
        return plain(values[i], false);
      }
    }
    return get(Tags.ofName(name));
  }

  private @Nullable Object raw(int tag) {
    for (int i = 0; i < values.length; i++) {
      if (Names.tagOf(shape.name(i)) == tag && values[i] != StructModel.ABSENT) {
        return values[i];
      }
    }
    return null;
  }

  @Override
  public <T> @Nullable T sub(int tag, Class<T> type) {
    return reread(raw(tag), () -> JavaType.of(type));
  }

  @Override
  public <T> @Nullable T sub(int tag, TypeRef<T> type) {
    return reread(raw(tag), () -> JavaType.of(type));
  }

  @Override
  public <T> T as(Class<T> type) {
    return requireNonNull(this.<T>reread(this, () -> JavaType.of(type)));
  }

  @Override
  public <T> T as(TypeRef<T> type) {
    return requireNonNull(this.<T>reread(this, () -> JavaType.of(type)));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The reader is that of T.
  private <T> @Nullable T reread(@Nullable Object raw, Supplier<JavaType> type) {
    try {
      return raw == null ? null : (T) restating.readAs(raw, type.get());
    } catch (RuntimeException | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  @Override
  public Map<Integer, @Nullable Object> toMap() {
    return byTag(true);
  }

  private Map<Integer, @Nullable Object> byTag(boolean recordsAsMaps) {
    Map<Integer, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      if (values[i] != StructModel.ABSENT) {
        Name name = shape.name(i);
        if (map.containsKey(Names.tagOf(name))) {
          throw Failure.mismatch(
                  "Another field has the tag of "
                      + Failure.quote(name.text())
                      + ", so they cannot go by tags; read the record as a Map")
              .toException();
        }
        map.put(Names.tagOf(name), plain(values[i], recordsAsMaps));
      }
    }
    return map;
  }

  /** A value as if read into {@code Object}, but for the records in it. */
  private @Nullable Object plain(@Nullable Object raw, boolean recordsAsMaps) {
    if (raw instanceof UntypedRecord record) {
      return recordsAsMaps ? record.toMap() : record;
    } else if (raw instanceof Name name) {
      return name.text();
    } else if (raw instanceof BinStructWriter.Registered) {
      return reread(raw, () -> JavaType.OBJECT);
    } else if (raw instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>(list.size());
      list.forEach(each -> copy.add(plain(each, recordsAsMaps)));
      return copy;
    } else if (raw instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, each) -> copy.put(plain(key, false), plain(each, recordsAsMaps)));
      return copy;
    }
    return raw;
  }

  @Override
  public void writePayload(Output out) {
    Map<Integer, @Nullable Object> fields = byTag(false);
    out.enter();
    out.writeVarInt(fields.size());
    for (Map.Entry<Integer, @Nullable Object> field : fields.entrySet()) {
      if (field.getKey() < 1) {
        throw Failure.mismatch("Expected a tag of at least 1 but found " + field.getKey());
      }
      out.writeVarInt(field.getKey());
      restating.writeDescribed(out, field.getValue());
    }
    out.leave();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UntypedRecord that
        && shape.equals(that.shape)
        && Arrays.equals(restating.toMessage(this), restating.toMessage(that));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(restating.toMessage(this));
  }

  @Override
  public String toString() {
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      if (values[i] != StructModel.ABSENT) {
        fields.add(shape.name(i).text() + "=" + plain(values[i], false));
      }
    }
    return "BinStruct{" + String.join(", ", fields) + "}";
  }
}
