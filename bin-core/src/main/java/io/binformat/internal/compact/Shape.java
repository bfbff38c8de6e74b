package io.binformat.internal.compact;

import io.binformat.internal.io.Literal;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** The names of a record's fields, in order. */
public final class Shape extends Definition {
  private final Name[] names;
  private final long charCount;

  /** The names must differ in their texts. */
  public Shape(List<Name> names) {
    this(names, define(names));
  }

  Shape(List<Name> names, byte[] bytes) {
    super(bytes);
    this.names = names.toArray(new Name[0]);
    long count = 0;
    for (Name name : this.names) {
      count += name.text().length();
    }
    this.charCount = count;
  }

  private static byte[] define(List<Name> names) {
    ByteArrayOutputStream spelled = new ByteArrayOutputStream();
    for (Name name : names) {
      spelled.writeBytes(Literals.encode(name));
    }
    return Literal.of(new byte[] {(byte) Heads.NEW_RECORD})
        .then(Literal.varInt(spelled.size()))
        .then(Literal.of(spelled.toByteArray()))
        .bytes();
  }

  public int size() {
    return names.length;
  }

  public List<Name> names() {
    return List.of(names);
  }

  public Name name(int index) {
    return names[index];
  }

  /** The length of all the names, which each record costs a reader that hands them on. */
  public long charCount() {
    return charCount;
  }
}
