package io.binformat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.PackedList;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.compact.Texts;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes a compact message again, with a random one of the legal spellings for each value. */
final class Respeller {
  private final Random random;
  private final CompactInput in;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final List<Name> strings = new ArrayList<>();
  private final List<Shape> shapes = new ArrayList<>();

  private Respeller(byte[] message, long seed) {
    this.random = new Random(seed);
    this.in = new CompactInput(message, 0, message.length, Limits.defaults(), null);
  }

  static byte[] respell(byte[] message, long seed) {
    Respeller respeller = new Respeller(message, seed);
    respeller.in.beginMessage();
    respeller.out.write(0x61);
    respeller.value();
    return respeller.out.toByteArray();
  }

  private void value() {
    int start = in.position();
    int head = in.readByte();
    if (Heads.isInteger(head)) {
      integer(BigNumbers.readInteger(in, head));
    } else if (Heads.isString(head)) {
      string(in.readName(head));
    } else if (Heads.isRecord(head)) {
      record(in.shape(in.beginRecord(head)));
    } else if (Heads.isList(head)) {
      list(in.beginList(head), this::value);
    } else if (Heads.isPacked(head)) {
      packed(head, start);
    } else if (head == Heads.MAP) {
      out.write(head);
      while (!in.takeEnd()) {
        value();
      }
      out.write(0xf2);
    } else if (head == Heads.THOUSANDTHS && random.nextBoolean()) {
      out.write(0xe5);
      word(Double.doubleToRawLongBits(in.readFloat64(head)), 8);
    } else if (head >= Heads.INSTANT && head <= Heads.OFFSET_TIME && random.nextBoolean()) {
      string(new Name(Texts.read(in, head), null));
    } else {
      withParts(head, start);
    }
  }

  private void withParts(int head, int start) {
    int parts =
        switch (head) {
          case 0xe6, 0xfa -> 1;
          case 0xe7, 0xf8, 0xfb -> 2;
          case 0xfc -> 3;
          default -> 0;
        };
    if (parts == 0) {
      Skipper.skip(in, head);
      out.write(in.buffer(), start, in.position() - start);
      return;
    }
    out.write(head);
    for (int i = 0; i < parts; i++) {
      value();
    }
  }

  private void integer(BigInteger value) {
    BigInteger magnitude = value.signum() < 0 ? value.not() : value;
    int least = Math.max(1, (magnitude.bitLength() + 7) / 8);
    if (least > 8 || random.nextInt(4) == 0) {
      byte[] bytes = value.toByteArray();
      int padding = random.nextInt(3);
      counted(0xe8, bytes.length + padding);
      word(value.signum() < 0 ? -1 : 0, padding);
      out.writeBytes(bytes);
    } else if (value.signum() >= 0 && value.bitLength() <= 6 && random.nextBoolean()) {
      out.write(value.intValue());
    } else {
      int byteCount = least + random.nextInt(9 - least);
      out.write((value.signum() < 0 ? 0xc8 : 0xc0) + byteCount - 1);
      word(magnitude.longValue(), byteCount);
    }
  }

  private void string(Name name) {
    int number = strings.indexOf(name);
    if (number >= 0 && number < 32 && random.nextBoolean()) {
      out.write(0x80 + number);
    } else if (number >= 0 && random.nextBoolean()) {
      out.write(0xd0 + number / 256);
      out.write(number);
    } else {
      if (strings.size() < 4096 && random.nextBoolean()) {
        out.write(0xec);
        strings.add(name);
      }
      out.writeBytes(spelled(name));
    }
  }

  private byte[] spelled(Name name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (name.tag() != null) {
      bytes.write(0xed);
      bytes.writeBytes(VarInt.encode(name.tag()));
    }
    String text = name.text();
    if (ISO_8859_1.newEncoder().canEncode(text) && random.nextBoolean()) {
      boolean isShort = text.length() < 64 && random.nextBoolean();
      bytes.write(isShort ? 0x40 + text.length() : 0xe9);
      bytes.writeBytes(isShort ? new byte[0] : VarInt.encode(text.length()));
      bytes.writeBytes(text.getBytes(ISO_8859_1));
    } else if (UTF_8.newEncoder().canEncode(text) && random.nextBoolean()) {
      bytes.write(0xea);
      bytes.writeBytes(VarInt.encode(text.getBytes(UTF_8).length));
      bytes.writeBytes(text.getBytes(UTF_8));
    } else {
      bytes.write(0xeb);
      bytes.writeBytes(VarInt.encode(text.length()));
      text.chars().forEach(c -> bytes.writeBytes(new byte[] {(byte) c, (byte) (c >> 8)}));
    }
    return bytes.toByteArray();
  }

  private void record(Shape shape) {
    boolean asMap = random.nextInt(4) == 0;
    int number = shapes.indexOf(shape);
    if (asMap) {
      out.write(0xf1);
    } else if (number >= 0 && number < 16 && random.nextBoolean()) {
      out.write(0xa0 + number);
    } else if (number >= 0 && random.nextInt(8) > 0) {
      counted(0xf4, number);
    } else {
      ByteArrayOutputStream names = new ByteArrayOutputStream();
      for (int i = 0; i < shape.size(); i++) {
        names.writeBytes(spelled(shape.name(i)));
      }
      counted(0xf3, names.size());
      out.writeBytes(names.toByteArray());
      shapes.add(shape);
    }
    for (int i = 0; i < shape.size(); i++) {
      if (asMap) {
        string(shape.name(i));
      }
      value();
    }
    if (asMap) {
      out.write(0xf2);
    }
  }

  private void list(int count, Runnable element) {
    int choice = random.nextInt(3);
    if (choice == 0) {
      out.write(0xf0);
    } else if (choice == 1 && count < 16) {
      out.write(0xb0 + count);
    } else {
      counted(0xef, count);
    }
    for (int i = 0; i < count; i++) {
      element.run();
    }
    if (choice == 0) {
      out.write(0xf2);
    }
  }

  private void packed(int head, int start) {
    PackedList packed = new PackedList(in, head);
    if (head == Heads.INTEGERS) {
      integers(packed);
    } else if (random.nextBoolean()) {
      out.write(in.buffer(), start, in.position() - start);
    } else {
      int width = head == Heads.FLOATS32 ? 4 : 8;
      list(packed.count(), () -> out.write(packed.nextAsValue().buffer(), 0, 1 + width));
    }
  }

  private void integers(PackedList packed) {
    if (random.nextBoolean()) {
      list(packed.count(), () -> integer(BigInteger.valueOf(packed.nextInteger())));
      return;
    }
    boolean differences = random.nextBoolean();
    counted(0xf5, packed.count());
    out.write(differences ? 0x18 : 0x08);
    long last = 0;
    for (int i = 0; i < packed.count(); i++) {
      long next = packed.nextInteger();
      if (differences && i == 0) {
        integer(BigInteger.valueOf(next));
      } else {
        word(differences ? next - last : next, 8);
      }
      last = next;
    }
  }

  private void counted(int head, int count) {
    out.write(head);
    out.writeBytes(VarInt.encode(count));
  }

  private void word(long bits, int byteCount) {
    for (int i = 0; i < byteCount; i++) {
      out.write((int) (bits >> (8 * i)));
    }
  }
}
