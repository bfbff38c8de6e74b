package io.binformat.jackson.internal.tokens;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Respelling;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.io.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A container that is being written. */
public final class WriteLevel extends Level {
  enum Kind {
    ROOT,
    /** Its head has a count. */
    LIST,
    OPEN_LIST,
    MAP,
    /** Its head has a shape. */
    RECORD,
    /** An object that has only values so far, and gets its head at its end. */
    UNNAMED
  }

  /** In place of {@link #headAt}, once the head has gone in a piece. */
  private static final int SENT = -1;

  private static final int MAX_ENVELOPE_DEPTH = 3;

  final @Nullable WriteLevel outer;
  @Nullable WriteLevel inner;
  Kind kind = Kind.ROOT;
  int headAt;
  int shapesBefore;

  /** How many values Jackson has written. */
  int count;

  /** Whether generated code has begun it, and so must end it. */
  boolean isGenerated;

  /** Whether a serializer has written more or less than the head announces. */
  boolean isIrregular;

  /** Whether the current field of a record still lacks its name and value. */
  boolean awaitsField;

  /** The names of the values so far, where these are not those of the shape. */
  private List<Name> names = List.of();

  /** How many of the shape's names are among them. */
  int fieldsNamed;

  @Nullable Map<String, Integer> tags;
  @Nullable Sorting sorting;

  WriteLevel(@Nullable WriteLevel outer) {
    super(outer == null ? 0 : outer.depth + 1);
    this.outer = outer;
  }

  @Override
  @Nullable Level outer() {
    return outer;
  }

  @Override
  public boolean isObject() {
    return kind == Kind.MAP || kind == Kind.RECORD || kind == Kind.UNNAMED;
  }

  /** Whether a record has had names beside those of its shape. */
  public boolean isIrregular() {
    return isIrregular;
  }

  /** Takes a name for the next value, and returns whether the caller must still write it. */
  boolean needsName(CompactOutput out, String text, @Nullable Integer tag) {
    name = text;
    if (kind == Kind.RECORD) {
      if (awaitsField && requireNonNull(shape).name(index).text().equals(text)) {
        awaitsField = false;
        return false;
      }
      leaveFieldOut(out);
      nameFields(index + 1);
    } else {
      index++;
      if (kind == Kind.MAP) {
        return true;
      }
    }
    addName(new Name(text, tag));
    return false;
  }

  private void addName(Name next) {
    if (names.isEmpty()) {
      names = new ArrayList<>();
    }
    names.add(next);
  }

  void leaveFieldOut(CompactOutput out) {
    if (awaitsField) {
      awaitsField = false;
      out.writeByte(Heads.ABSENT);
    }
  }

  private void nameFields(int upTo) {
    isIrregular = true;
    for (; fieldsNamed < upTo; fieldsNamed++) {
      addName(requireNonNull(shape).name(fieldsNamed));
    }
  }

  /** Says that a list has had more or fewer elements than its count. */
  public void departFromHead() {
    isIrregular = true;
  }

  /** Ends a record or a list, whose head is right unless a serializer has departed from it. */
  public void endCounted(CompactOutput out) {
    if (isIrregular) {
      mendHead(out);
    }
  }

  private void mendHead(CompactOutput out) {
    if (kind == Kind.LIST) {
      if (!isSent()) {
        Respelling.asOpenList(out, headAt);
      }
      out.writeByte(Heads.END);
    } else if (isSent()) {
      throw Failure.unmappable(
          "A serializer has added a name to an object whose start has been sent");
    } else {
      nameFields(requireNonNull(shape).size());
      endObject(out);
    }
    isIrregular = false;
  }

  /** Whether an object here is one of the few around a body's lists, and not inside one. */
  public boolean isEnvelope() {
    boolean isOutside = depth <= MAX_ENVELOPE_DEPTH;
    for (WriteLevel each = outer; isOutside && each != null; each = each.outer) {
      isOutside = each.kind == Kind.ROOT || (each.isObject() && !(each.owner instanceof Map<?, ?>));
    }
    return isOutside;
  }

  /** Makes the heads of this level and those around it final, unless one may yet need mending. */
  boolean trySettle(CompactOutput out) {
    for (WriteLevel each = this; each != null; each = each.outer) {
      if (each.kind == Kind.UNNAMED
          || (each.kind == Kind.RECORD && (each.isIrregular || !each.isEnvelope()))) {
        return false;
      }
    }
    // From the inside, so that a shorter head moves nothing that is still to be found.
    for (WriteLevel each = this; each != null; each = each.outer) {
      if (each.kind == Kind.LIST && !each.isSent()) {
        Respelling.asOpenList(out, each.headAt);
        each.isIrregular = true;
      }
      each.headAt = SENT;
    }
    return true;
  }

  boolean isSent() {
    return headAt == SENT;
  }

  /** Ends an object whose names were not known in advance. */
  public void endObject(CompactOutput out) {
    if (kind == Kind.MAP) {
      out.writeByte(Heads.END);
      return;
    }
    Shape found = out.shapeInStream(names);
    if (found != null) {
      Respelling.asRecord(out, headAt, shapesBefore, found);
    } else {
      Respelling.asMap(out, headAt, shapesBefore, names);
    }
    names = List.of();
    fieldsNamed = 0;
  }

  /** Returns false, with nothing written, if the message has no room for another shape. */
  @SuppressWarnings("ReferenceEquality") // Most records are like the one before.
  public boolean beginRecord(CompactOutput out, Shape fields, @Nullable Object bean) {
    if (shape != fields) {
      begin(out, Kind.RECORD, bean);
      shape = fields;
      name = null;
    }
    owner = bean;
    index = -1;
    headAt = out.position();
    shapesBefore = out.shapeCount();
    return out.beginRecord(fields);
  }

  public void beginList(CompactOutput out, int size, Object list) {
    begin(out, Kind.LIST, list);
    out.beginList(size);
  }

  /** Begins an object whose names are not known in advance. In a stream, a bean gets a shape. */
  public void beginObject(CompactOutput out, @Nullable Object value, boolean mayGetShape) {
    begin(out, mayGetShape && out.learnsShapes() ? Kind.UNNAMED : Kind.MAP, value);
    shapesBefore = out.shapeCount();
    out.writeByte(Heads.MAP);
  }

  void begin(CompactOutput out, Kind container, @Nullable Object value) {
    kind = container;
    shape = null;
    tags = null;
    owner = value;
    index = -1;
    headAt = out.position();
    isGenerated = true;
  }

  /** Writes the name of a property, outside a record's own fields. */
  public void writeName(CompactOutput out, Symbol symbol) {
    Name known = symbol.name();
    if (needsName(out, known.text(), known.tag())) {
      out.writeSymbol(symbol);
    }
    out.inField(known.text().hashCode());
  }

  /** Begins an entry of a map, whose key the caller then writes. */
  public void beginEntry(Object key) {
    name = key;
    index++;
  }
}
