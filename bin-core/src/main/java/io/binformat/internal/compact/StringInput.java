package io.binformat.internal.compact;

import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import java.util.Arrays;

/** The part of {@link CompactInput} that reads strings, and remembers those that it is told to. */
public abstract sealed class StringInput extends ScalarInput permits CompactInput {
  private static final int STRING_MEMORY_BYTES = 40;
  private static final int FIRST_STRINGS = 4;
  private static final int MAX_SCRATCH_CHARS = 4096;
  private static final Object[] NO_STRINGS = {};
  private static final char[] NO_CHARS = {};

  /** Each is a {@code String} or a {@link Name}. */
  private Object[] strings = NO_STRINGS;

  int stringCount;
  private char[] scratch = NO_CHARS;

  StringInput(byte[] bytes, int from, int to, Limits limits) {
    super(bytes, from, to, limits);
  }

  /** Reads a string in any spelling. */
  public final String readString(int head) {
    return textOf(readStringOrName(head));
  }

  /** Reads what follows a head that {@link Heads#isShortString}. */
  public final String readShortString(int head) {
    int length = head - Heads.SHORT_STRING;
    int at = take(length);
    charge((long) STRING_MEMORY_BYTES + length);
    return Literals.latin1(buffer, at, length);
  }

  /** Reads a string with its tag. */
  public final Name readName(int head) {
    return nameOf(readStringOrName(head));
  }

  /**
   * After {@link Heads#REMEMBER}: takes the string without making it, if it is spelled as one of
   * these, and remembers that one's very name. Returns its index, or -1.
   */
  public final int tryReadSymbol(Symbol[] expected) {
    for (int i = 0; i < expected.length; i++) {
      if (takeRestOf(expected[i])) {
        remember(expected[i].name());
        return i;
      }
    }
    return -1;
  }

  /**
   * Gives a {@code String}, or a {@link Name} where there may be a tag, and so saves making one.
   */
  public final Object readStringOrName(int head) {
    int number;
    if (head >> 5 == Heads.SHORT_REFERENCE >> 5) {
      number = head - Heads.SHORT_REFERENCE;
    } else if (head >> 4 == Heads.REFERENCE >> 4) {
      number = (head & 15) << 8 | readByte();
    } else {
      return readSpelled(head);
    }
    if (number >= stringCount) {
      throw unknownString(number);
    }
    Object string = strings[number];
    // Without this, a small message could stand for an endless text.
    chargeRepeated(textOf(string).length());
    return string;
  }

  /** Reads a literal, with the tag in front of it if it has one. */
  final Name readSpelledName(int head) {
    if (head == Heads.REMEMBER || !Heads.isString(head)) {
      throw notSpelledOut(head);
    }
    return nameOf(readSpelled(head));
  }

  /**
   * Reads {@code [ec] [ed tag] literal}. Keep it one method: at over 325 bytes of code the JIT does
   * not copy it into its callers, which then stay small enough to be inlined themselves.
   */
  private Object readSpelled(int first) {
    if (!Heads.isString(first)) {
      throw unexpected(first, "a string");
    }
    int head = first == Heads.REMEMBER ? readByte() : first;
    Integer tag = null;
    if (head == Heads.TAGGED) {
      long wide = readVarInt();
      if ((int) wide != wide) {
        throw Failure.malformed("Expected a tag of at most 32 bits but found " + wide);
      }
      tag = (int) wide;
      head = readByte();
    }
    String text;
    if (Heads.isShortString(head)) {
      text = readShortString(head);
    } else if (head == Heads.LATIN1 || head == Heads.UTF8) {
      int byteCount = readByteCount();
      int at = take(byteCount);
      charge(STRING_MEMORY_BYTES + (head == Heads.LATIN1 ? byteCount : 2L * byteCount));
      text =
          head == Heads.LATIN1
              ? Literals.latin1(buffer, at, byteCount)
              : Literals.utf8(buffer, at, byteCount);
    } else if (head == Heads.UTF16) {
      int charCount = readByteCount();
      int at = take(charCount);
      take(charCount);
      charge(STRING_MEMORY_BYTES + 2L * charCount);
      char[] chars = charCount <= scratch.length ? scratch : new char[charCount];
      if (charCount > scratch.length && charCount <= MAX_SCRATCH_CHARS) {
        scratch = chars;
      }
      text = Literals.utf16(buffer, at, charCount, chars);
    } else {
      throw notSpelledOut(head);
    }
    Object string = tag == null ? text : new Name(text, tag);
    if (first == Heads.REMEMBER) {
      remember(string);
    }
    return string;
  }

  final void remember(Object string) {
    if (stringCount == strings.length) {
      if (stringCount == Heads.MAX_NUMBERED) {
        throw Failure.malformed(
            "Expected at most " + stringCount + " remembered strings but found more");
      }
      strings =
          stringCount == 0 ? new Object[FIRST_STRINGS] : Arrays.copyOf(strings, 4 * stringCount);
    }
    strings[stringCount++] = string;
  }

  /** Looks only at the bytes that are there, so that a stream never waits in vain. */
  final boolean takeRestOf(Definition definition) {
    int count = definition.byteCount() - 1;
    boolean matches = count <= limit - position && definition.restIsAt(buffer, position);
    if (matches) {
      position += count;
    }
    return matches;
  }

  private static String textOf(Object string) {
    return string instanceof String text ? text : ((Name) string).text();
  }

  private static Name nameOf(Object string) {
    return string instanceof Name name ? name : new Name((String) string, null);
  }

  private Failure unknownString(int number) {
    return Failure.malformed(
        "Expected one of the "
            + stringCount
            + " remembered strings so far but found the unknown string "
            + number);
  }

  private static Failure notSpelledOut(int head) {
    return Failure.malformed(
        String.format("Expected a string that is spelled out but found the head %02x", head));
  }
}
