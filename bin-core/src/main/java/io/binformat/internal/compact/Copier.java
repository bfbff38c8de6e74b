package io.binformat.internal.compact;

import java.util.HashMap;
import java.util.Map;

/** Copies values into another message, where their shapes and strings have other numbers. */
final class Copier {
  /** A buffer doubles as it grows, and is then copied. */
  private static final int COPIES = 3;

  private final CompactInput in;
  private final CompactOutput out;
  private final Map<Name, Symbol> symbols = new HashMap<>();

  Copier(CompactInput in, CompactOutput out) {
    this.in = in;
    this.out = out;
  }

  void copyValue() {
    int from = in.position();
    int head = in.readByte();
    if (Heads.isRecord(head)) {
      copyRecord(in.shape(in.beginRecord(head)));
    } else if (Heads.isList(head)) {
      copyList(in.beginList(head));
    } else if (head == Heads.MAP) {
      copyMap();
    } else if (Heads.isShared(head)) {
      copyRepeated(in.readName(head));
    } else {
      Skipper.skip(in, head);
      out.writeBytes(in.buffer(), from, in.position() - from);
    }
  }

  /** It is spelled out each time once the new message has no room to remember it. */
  private void copyRepeated(Name name) {
    int before = out.position();
    if (name.tag() == null) {
      out.writeRepeated(name.text());
    } else {
      out.writeSymbol(symbols.computeIfAbsent(name, Symbol::new));
    }
    in.chargeRepeated((long) COPIES * (out.position() - before));
  }

  private void copyRecord(Shape shape) {
    in.enter();
    boolean isRecord = out.beginRecord(shape);
    if (!isRecord) {

      out.writeByte(Heads.MAP);
    }
    for (int i = 0; i < shape.size(); i++) {
      if (!in.takeAbsent()) {
        if (!isRecord) {
          copyRepeated(shape.name(i));
        }
        copyValue();
      } else if (isRecord) {
        out.writeByte(Heads.ABSENT);
      }
    }
    if (!isRecord) {
      out.writeByte(Heads.END);
    }
    in.leave();
  }

  private void copyList(int count) {
    in.enter();
    if (count == CompactInput.OPEN) {
      out.writeByte(Heads.OPEN_LIST);
      while (!in.takeEnd()) {
        copyValue();
      }
      out.writeByte(Heads.END);
    } else {
      out.beginList(count);
      for (int i = 0; i < count; i++) {
        copyValue();
      }
    }
    in.leave();
  }

  private void copyMap() {
    in.enter();
    out.writeByte(Heads.MAP);
    while (!in.takeEnd()) {
      copyValue();
      copyValue();
    }
    out.writeByte(Heads.END);
    in.leave();
  }
}
