package io.binformat.internal.compact.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.EnumIndex;
import io.binformat.internal.model.EnumModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an enum by its name or its tag. An unknown one is the model's fallback, or an error. */
final class EnumReader extends ValueReader {
  /** Up to so many constants, trying each one is quicker than making a string and hashing it. */
  private static final int MAX_SCANNED = 12;

  private final EnumModel model;
  private final EnumIndex byTag;
  private final NameIndex index;
  private final Symbol[] scanned;
  private final Name[] scannedNames;
  private final Object[] values;

  EnumReader(EnumModel model) {
    super(model.type(), "a string");
    List<EnumModel.Constant> constants = model.constants();
    List<Name> names = new ArrayList<>();
    this.values = new Object[constants.size()];
    for (EnumModel.Constant constant : constants) {
      values[names.size()] = constant.value();
      names.add(new Name(constant.name(), constant.tag()));
    }
    this.model = model;
    this.byTag = new EnumIndex(model);
    this.index = new NameIndex(names, i -> constants.get(i).aliases(), true);
    this.scanned = new Symbol[names.size() > MAX_SCANNED ? 0 : names.size()];
    this.scannedNames = names.subList(0, scanned.length).toArray(new Name[0]);
    for (int i = 0; i < scanned.length; i++) {
      scanned[i] = new Symbol(names.get(i));
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  @Nullable Object readAfter(CompactInput in, int head) {
    int spelled = head == Heads.REMEMBER ? in.tryReadSymbol(scanned) : -1;
    if (spelled >= 0) {
      return values[spelled];
    } else if (!Heads.isString(head)) {
      return readUnusual(in, head);
    }
    Name name = in.readName(head);
    for (int i = 0; i < scannedNames.length; i++) {
      if (scannedNames[i] == name) {
        return values[i];
      }
    }
    return keyOf(in, name);
  }

  @Override
  Object keyOf(CompactInput in, Name name) {
    NameIndex.Hit hit = index.find(name);
    return hit != null ? values[hit.index()] : byTag.byName(name.text());
  }

  @Override
  Object convert(CompactInput in, int head) {
    if (!Heads.isInteger(head)) {
      throw unexpected(in, head);
    }
    if (!model.isTagged()) {
      throw Failure.mismatch(
          "Expected a string for "
              + target
              + " but found an integer; to read numbers, give the constants @BinTag");
    }
    return byTag.byTag(in.readLong(head), false);
  }

  @Override
  boolean takesText() {
    return true;
  }
}
