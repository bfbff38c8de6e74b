package io.binformat.jackson.internal.tokens;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.PackedList;
import io.binformat.internal.compact.Shape;
import org.jspecify.annotations.Nullable;

/** A container that is being read. */
public final class ReadLevel extends Level {
  enum Container {
    ROOT,
    MAP,
    RECORD,
    LIST,
    OPEN_LIST,
    PACKED
  }

  final @Nullable ReadLevel outer;
  private @Nullable ReadLevel inner;
  Container container = Container.ROOT;

  /** How many elements there are, where that is known. */
  int count;

  /** The number of a record's shape, if Jackson has begun it. */
  public int shapeNumber;

  @Nullable PackedList packed;
  int head;

  ReadLevel(@Nullable ReadLevel outer) {
    super(outer == null ? 0 : outer.depth + 1);
    this.outer = outer;
  }

  @Override
  @Nullable Level outer() {
    return outer;
  }

  public ReadLevel inner() {
    if (inner == null) {
      inner = new ReadLevel(this);
    }
    return inner;
  }

  @Override
  public boolean isObject() {
    return container == Container.MAP || container == Container.RECORD;
  }

  /** The shape of a record; null for a map. */
  public @Nullable Shape shape() {
    return shape;
  }

  void begin(Container kind, int size) {
    container = kind;
    shape = null;
    name = null;
    count = size;
    index = -1;
    owner = null;
  }

  /** Takes a count, or {@link CompactInput#OPEN}. */
  public void beginList(int size) {
    begin(size == CompactInput.OPEN ? Container.OPEN_LIST : Container.LIST, size);
  }

  @SuppressWarnings("ReferenceEquality") // Most records are like the one before.
  public void beginRecord(Shape fields) {
    if (shape != fields) {
      begin(Container.RECORD, 0);
      shape = fields;
    } else if (owner != null) {
      owner = null;
    }
    index = -1;
  }

  /** Takes a head that {@link Fields#begins} an object. */
  public void beginObject(CompactInput in, int first) {
    if (first == Heads.MAP) {
      begin(Container.MAP, 0);
    } else {
      beginRecord(in.shape(in.beginRecord(first)));
    }
  }

  /**
   * Advances to the value of the next field that is there.
   *
   * @return its name as a {@code String} or a {@link Name}, or null at the end of the object
   */
  public @Nullable Object nextName(CompactInput in) {
    Shape fields = shape();
    if (fields == null) {
      int first = in.readByte();
      if (first == Heads.END) {
        return null;
      }
      Object key =
          Heads.isString(first) ? in.readStringOrName(first) : TokenReader.keyText(in, first);
      index++;
      name = key instanceof String text ? text : ((Name) key).text();
      return key;
    }
    while (++index < fields.size()) {
      if (!in.takeAbsent()) {
        Name field = fields.name(index);
        in.chargeRepeated(field.text().length());
        return field.tag() == null ? field.text() : field;
      }
    }
    return null;
  }
}
