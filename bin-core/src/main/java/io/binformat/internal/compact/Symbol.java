package io.binformat.internal.compact;

import java.io.ByteArrayOutputStream;

/** A string that is known in advance and always remembered, such as an enum's name. */
public final class Symbol extends Definition {
  private final Name name;

  public Symbol(Name name) {
    super(define(name));
    this.name = name;
  }

  private static byte[] define(Name name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(Heads.REMEMBER);
    bytes.writeBytes(Literals.encode(name));
    return bytes.toByteArray();
  }

  public Name name() {
    return name;
  }
}
