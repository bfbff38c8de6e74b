package io.binformat.jackson.internal.tokens;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/** Reads the value that a generator is given as a stream. A negative length means all of it. */
public final class Contents {
  private static final int CHUNK_CHARS = 4096;

  private Contents() {}

  public static byte[] read(InputStream source, int length) throws IOException {
    byte[] bytes = length < 0 ? source.readAllBytes() : source.readNBytes(length);
    requireWhole(bytes.length, length, "bytes");
    return bytes;
  }

  public static String read(Reader source, int length) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] chunk = new char[CHUNK_CHARS];
    for (int count = 0; count >= 0 && text.length() != length; ) {
      int wanted = length < 0 ? chunk.length : Math.min(chunk.length, length - text.length());
      count = source.read(chunk, 0, wanted);
      text.append(chunk, 0, Math.max(count, 0));
    }
    requireWhole(text.length(), length, "characters");
    return text.toString();
  }

  private static void requireWhole(int found, int expected, String unit) throws EOFException {
    if (found < expected) {
      throw new EOFException("Expected " + expected + " " + unit + " but found " + found);
    }
  }
}
