package io.binformat.jackson.internal.read;

import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads an enum. Jackson reads each name once, and the constant that it finds is remembered. */
public final class EnumReader extends ValueReader {
  /** Up to so many constants, trying each one is quicker than making a string and hashing it. */
  private static final int MAX_SCANNED = 12;

  private static final int MAX_NAME_CHARS = 255;

  /** What has been learnt of one deserializer: one name for each constant. Thread-safe. */
  public static final class Names {
    @SuppressWarnings("ArrayRecordComponent") // Never changed.
    private record Scanned(Symbol[] symbols, Object[] constants) {}

    private final Map<Name, Object> constants = new ConcurrentHashMap<>();
    private final Set<Object> named = ConcurrentHashMap.newKeySet();
    private Scanned scanned = new Scanned(new Symbol[0], new Object[0]);

    private synchronized boolean learn(Name name, Object constant) {
      boolean isNew = named.add(constant);
      if (isNew) {
        constants.put(name, constant);
        int count = scanned.symbols.length;
        if (count < MAX_SCANNED) {
          Symbol[] symbols = Arrays.copyOf(scanned.symbols, count + 1);
          Object[] values = Arrays.copyOf(scanned.constants, count + 1);
          symbols[count] = new Symbol(name);
          values[count] = constant;
          scanned = new Scanned(symbols, values);
        }
      }
      return isNew;
    }
  }

  private final Names names;

  public EnumReader(Handler handler, Names names) {
    super(handler);
    this.names = names;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
    Names.Scanned scanned = names.scanned;
    int spelled = head == Heads.REMEMBER ? call.in.tryReadSymbol(scanned.symbols) : -1;
    if (spelled >= 0) {
      return scanned.constants[spelled];
    } else if (!Heads.isString(head)) {
      return readUnusual(call, level, head);
    }
    Object string = call.in.readStringOrName(head);
    for (int i = 0; i < scanned.symbols.length; i++) {
      if (scanned.symbols[i].name() == string) {
        return scanned.constants[i];
      }
    }
    return lookUp(call, level, string);
  }

  private @Nullable Object lookUp(ReadCall call, ReadLevel level, Object string) throws Exception {
    Name name = string instanceof Name tagged ? tagged : new Name((String) string, null);
    Object constant = names.constants.get(name);
    if (constant == null) {
      long before = call.tokens.jacksonByteCount;
      constant = readString(call, level, string);
      // A name that only its tag explains must be noted in each message.
      // A constant that stands in for a null is this place's own.
      if (constant != null
          && handler.nullIsNull()
          && name.text().length() <= MAX_NAME_CHARS
          && !call.tokens.tags().hasFormerName()
          && names.learn(name, constant)) {
        call.tokens.jacksonByteCount = before;
      }
    }
    return constant;
  }
}
