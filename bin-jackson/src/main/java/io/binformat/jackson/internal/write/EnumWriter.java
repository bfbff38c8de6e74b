package io.binformat.jackson.internal.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an enum by the names that Jackson's own serializer has given its constants. */
public final class EnumWriter extends LeafWriters.Leaf {
  private final Symbol[] symbols;

  private EnumWriter(Symbol[] symbols) {
    this.symbols = symbols;
  }

  /**
   * Null unless each constant has one fixed name.
   *
   * @param tags by the constants' Java names
   */
  public static @Nullable EnumWriter standingFor(
      Class<?> type, Map<String, Integer> tags, LeafWriters.Probe probe) {
    Object[] constants = (type.isEnum() ? type : type.getSuperclass()).getEnumConstants();
    Symbol[] symbols = new Symbol[constants.length];
    for (int i = 0; i < symbols.length; i++) {
      Enum<?> constant = (Enum<?>) constants[i];
      String json = probe.textOf(constant);
      if (json == null || !json.startsWith("\"") || json.contains("\\")) {
        return null;
      }
      String name = json.substring(1, json.length() - 1);
      if (mayChange(constant, name)) {
        return null;
      }
      symbols[i] = new Symbol(new Name(name, tags.get(constant.name())));
    }
    return new EnumWriter(symbols);
  }

  /** A name that comes from the constant's own {@code toString} may be another the next time. */
  @SuppressWarnings("GetClassOnEnum") // A constant with a body may have its own.
  private static boolean mayChange(Enum<?> constant, String name) {
    try {
      return constant.getClass().getMethod("toString").getDeclaringClass() != Enum.class
          && name.equalsIgnoreCase(constant.toString());
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Every class has toString", e);
    }
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // An index here, which never reaches the wire.
  void write(CompactOutput out, Object constant) {
    out.writeSymbol(symbols[((Enum<?>) constant).ordinal()]);
  }
}
