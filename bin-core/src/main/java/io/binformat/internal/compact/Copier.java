package io.binformat.internal.compact;

/** Copies values into another message, where their shapes and strings have other numbers. */
record Copier(CompactInput in, CompactOutput out) {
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
      out.writeRepeated(in.readName(head));
    } else {
      Skipper.skip(in, head);
      out.writeBytes(in.buffer(), from, in.position() - from);
    }
  }

  private void copyRecord(Shape shape) {
    in.enter();
    boolean isRecord = out.beginRecord(shape);
    if (!isRecord) {
      in.charge(shape.charCount());
      out.writeByte(Heads.MAP);
    }
    for (int i = 0; i < shape.size(); i++) {
      if (!in.takeAbsent()) {
        if (!isRecord) {
          out.writeRepeated(shape.name(i));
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
