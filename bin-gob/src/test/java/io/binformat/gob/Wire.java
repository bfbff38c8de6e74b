package io.binformat.gob;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Spells out gob streams by hand, valid or not. */
final class Wire {
  static final int BOOL = 1;
  static final int INT = 2;
  static final int UINT = 3;
  static final int BYTES = 5;
  static final int STRING = 6;
  static final int INTERFACE = 8;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  byte[] toBytes() {
    return out.toByteArray();
  }

  Wire raw(int... bytes) {
    IntStream.of(bytes).forEach(out::write);
    return this;
  }

  Wire bytes(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  Wire repeat(int count, Wire part) {
    byte[] one = part.toBytes();
    byte[] all = new byte[count * one.length];
    for (int i = 0; i < all.length; i++) {
      all[i] = one[i % one.length];
    }
    return bytes(all);
  }

  Wire uint(long value) {
    int byteCount = Long.BYTES - Long.numberOfLeadingZeros(value) / Byte.SIZE;
    if (value >= 0 && value < 128) {
      out.write((int) value);
      return this;
    }
    out.write(-byteCount);
    out.write(
        ByteBuffer.allocate(Long.BYTES).putLong(value).array(), Long.BYTES - byteCount, byteCount);
    return this;
  }

  Wire integer(long value) {
    return uint(value < 0 ? ~value << 1 | 1 : value << 1);
  }

  Wire string(String text) {
    return counted(new Wire().bytes(text.getBytes(StandardCharsets.UTF_8)));
  }

  Wire counted(Wire part) {
    return uint(part.out.size()).bytes(part.toBytes());
  }

  /** The message of a struct. */
  Wire value(int id, Wire fields) {
    return counted(new Wire().integer(id).bytes(fields.toBytes()));
  }

  /** The message of any other value. */
  Wire single(int id, Wire value) {
    return counted(new Wire().integer(id).raw(0).bytes(value.toBytes()));
  }

  Wire slice(int id, int element) {
    return counted(new Wire().integer(-id).raw(2, 2).integer(element).raw(0, 0));
  }

  Wire array(int id, int element, long length) {
    return counted(
        new Wire().integer(-id).raw(1, 2).integer(element).raw(1).integer(length).raw(0, 0));
  }

  Wire map(int id, int key, int element) {
    return counted(
        new Wire().integer(-id).raw(4, 2).integer(key).raw(1).integer(element).raw(0, 0));
  }

  Wire gobEncoder(int id) {
    return counted(new Wire().integer(-id).raw(5, 0, 0));
  }

  /** Takes a name and an id for each field. */
  Wire struct(int id, Object... fields) {
    Wire definition = new Wire().integer(-id).raw(3, 2).uint(fields.length / 2);
    for (int i = 0; i < fields.length; i += 2) {
      definition.raw(1).string((String) fields[i]).raw(1).integer((Integer) fields[i + 1]).raw(0);
    }
    return counted(definition.raw(0, 0));
  }
}
