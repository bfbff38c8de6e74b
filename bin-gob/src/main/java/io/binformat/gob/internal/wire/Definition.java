package io.binformat.gob.internal.wire;

import io.binformat.internal.io.Failure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The definition of a type, which on the wire is a value of Go's {@code wireType}: a struct with a
 * field for each {@link Sort}, of which one is set. That field is a struct too. It starts with a
 * name and an id, and goes on with the element and length, the key and element, or the fields.
 */
final class Definition {
  private static final List<Sort> SORTS =
      List.of(
          Sort.ARRAY,
          Sort.SLICE,
          Sort.STRUCT,
          Sort.MAP,
          Sort.GOB_ENCODER,
          Sort.BINARY_MARSHALER,
          Sort.TEXT_MARSHALER);

  /** Far more than a type or a field takes to hold, since each also takes time to link. */
  private static final int TYPE_BYTES = 1024;

  private static final int FIELD_BYTES = 256;

  final GobType type;
  final int[] partIds;

  /** The bytes that it came in, one for each char. */
  final String bytes;

  boolean linked;

  private record NameAndId(String name, int id) {}

  private Definition(GobType type, int[] partIds, String bytes) {
    this.type = type;
    this.partIds = partIds;
    this.bytes = bytes;
  }

  /** Reads what follows the id, which started at {@code from}. */
  static Definition read(GobInput in, int id, int from) {
    int sortField = in.nextField(-1, SORTS.size());
    if (sortField < 0) {
      throw Failure.malformed("Expected a definition of type " + id + " but found an empty one");
    }
    in.charge(TYPE_BYTES);
    Sort sort = SORTS.get(sortField);
    int fieldCount = sort.marshalsItself() ? 1 : sort == Sort.ARRAY || sort == Sort.MAP ? 3 : 2;
    String name = "";
    List<NameAndId> fields = List.of();
    int[] numbers = new int[2];
    for (int field = in.nextField(-1, fieldCount);
        field >= 0;
        field = in.nextField(field, fieldCount)) {
      if (field == 0) {
        // The id here is ignored: for a pointer that marshals itself, Go sends another type's.
        name = readNameAndId(in).name();
      } else if (sort == Sort.STRUCT) {
        fields = readFields(in);
      } else {
        numbers[field - 1] = readNumber(in);
      }
    }
    if (in.nextField(sortField, SORTS.size()) >= 0) {
      throw Failure.malformed("Expected one definition of type " + id + " but found several");
    }
    String[] names = new String[fields.size()];
    int[] partIds = sort == Sort.STRUCT ? new int[names.length] : numbers;
    for (int i = 0; i < names.length; i++) {
      names[i] = fields.get(i).name();
      partIds[i] = fields.get(i).id();
    }
    int length = sort == Sort.ARRAY ? numbers[1] : 0;
    return new Definition(
        new GobType(sort, name, length, List.of(names), id, null), partIds, in.bytesSince(from));
  }

  private static List<NameAndId> readFields(GobInput in) {
    List<NameAndId> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int left = in.readByteCount(); left > 0; left--) {
      in.charge(FIELD_BYTES);
      NameAndId field = readNameAndId(in);
      if (field.name().isEmpty()
          || field.name().length() > GobInput.MAX_NAME_LENGTH
          || !names.add(field.name())) {
        throw Failure.malformed(
            "Expected a field with a name of its own but found " + Failure.quote(field.name()));
      }
      fields.add(field);
    }
    return fields;
  }

  private static NameAndId readNameAndId(GobInput in) {
    String name = "";
    int id = 0;
    for (int field = in.nextField(-1, 2); field >= 0; field = in.nextField(field, 2)) {
      if (field == 0) {
        name = in.readString();
      } else {
        id = readNumber(in);
      }
    }
    return new NameAndId(name, id);
  }

  private static int readNumber(GobInput in) {
    long number = in.readInt();
    if (number < 0 || number > Integer.MAX_VALUE) {
      throw Failure.malformed("Expected a type id or an array's length but found " + number);
    }
    return (int) number;
  }

  /** Writes the message that defines a type. */
  static void write(GobOutput out, GobType type, TypeIds ids) {
    int start = out.beginCounted();
    int id = ids.idOf(type);
    out.writeInt(-id);
    out.writeUint(SORTS.indexOf(type.sort) + 1);
    out.writeUint(1);
    writeNameAndId(out, type.name, id);
    if (type.sort != Sort.STRUCT) {
      for (int i = 0; i < type.partCount(); i++) {
        out.writeUint(1);
        out.writeInt(ids.idOf(type.part(i)));
      }
    } else if (type.partCount() > 0) {
      out.writeUint(1);
      out.writeUint(type.partCount());
      for (int i = 0; i < type.partCount(); i++) {
        writeNameAndId(out, type.fieldNames.get(i), ids.idOf(type.part(i)));
      }
    }
    if (type.length > 0) {
      out.writeUint(1);
      out.writeInt(type.length);
    }
    out.writeUint(0);
    out.writeUint(0);
    out.endCounted(start);
  }

  private static void writeNameAndId(GobOutput out, String name, int id) {
    if (!name.isEmpty()) {
      out.writeUint(1);
      out.writeString(name);
    }
    out.writeUint(name.isEmpty() ? 2 : 1);
    out.writeInt(id);
    out.writeUint(0);
  }
}
