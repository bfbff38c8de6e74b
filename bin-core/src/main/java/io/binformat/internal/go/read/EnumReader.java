package io.binformat.internal.go.read;

import io.binformat.Kind;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.EnumIndex;
import io.binformat.internal.model.EnumModel;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an enum by name, or by tag where its constants have them. */
final class EnumReader extends ValueReader {
  /** Up to so many constants, trying each one's bytes is quicker than making a string. */
  private static final int MAX_SCANNED = 12;

  private final EnumModel model;
  private final EnumIndex index;
  private final Literal[] scannedNames;
  private final Object[] values;

  EnumReader(EnumModel model) {
    super(
        model.type(),
        model.isTagged()
            ? WireType.of(Kinds.of(Objects.requireNonNullElse(model.type().kind(), Kind.INT)))
            : WireType.STRING);
    this.model = model;
    List<EnumModel.Constant> constants = model.constants();
    this.index = new EnumIndex(model);
    int scanned = model.isTagged() || constants.size() > MAX_SCANNED ? 0 : constants.size();
    this.scannedNames = new Literal[scanned];
    this.values = new Object[scanned];
    for (int i = 0; i < scanned; i++) {
      scannedNames[i] = Literal.string(constants.get(i).name());
      values[i] = index.byName(constants.get(i).name());
    }
  }

  @Override
  public Object read(Input in) {
    for (int i = 0; i < scannedNames.length; i++) {
      if (in.match(scannedNames[i])) {
        return values[i];
      }
    }
    return convert(in, type);
  }

  @Override
  Object convert(Input in, WireType found) {
    if (found.kind() == Kinds.STRING) {
      return index.byName(in.readString());
    }
    if (!Kinds.isInteger(found.kind()) || !model.isTagged()) {
      throw mismatch(
          found,
          Kinds.isInteger(found.kind()) ? "; to read numbers, give the constants @BinTag" : "");
    }
    return index.byTag(in.readInteger(found.kind()), Kinds.isUnsigned(found.kind()));
  }

  /** Go keeps a null as the empty string. A tag of 0 may be a constant that we have yet to know. */
  @Override
  boolean readsZeroAsNil() {
    return !model.isTagged()
        && model.constants().stream()
            .noneMatch(constant -> constant.name().isEmpty() || constant.aliases().contains(""));
  }

  @Override
  @Nullable Object zero() {
    return index.zero();
  }
}
