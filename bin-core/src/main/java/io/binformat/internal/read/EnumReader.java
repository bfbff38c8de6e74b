package io.binformat.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.Kind;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.Integers;
import io.binformat.internal.wire.Input;
import io.binformat.internal.wire.Kinds;
import io.binformat.internal.wire.Literal;
import io.binformat.internal.wire.WireType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an enum by name, or by tag where its constants have them. */
final class EnumReader extends ValueReader {
  /** Up to so many constants, trying each one's bytes is quicker than making a string. */
  private static final int MAX_SCANNED = 12;

  private final EnumModel model;
  private final Map<String, Object> byName = new HashMap<>();
  private final Map<Long, Object> byTag = new HashMap<>();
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
    for (EnumModel.Constant constant : constants) {
      byName.put(constant.name(), constant.value());
      constant.aliases().forEach(alias -> byName.putIfAbsent(alias, constant.value()));
      if (constant.tag() != null) {
        byTag.put((long) constant.tag(), constant.value());
      }
    }
    int scanned = model.isTagged() || constants.size() > MAX_SCANNED ? 0 : constants.size();
    this.scannedNames = new Literal[scanned];
    this.values = new Object[scanned];
    for (int i = 0; i < scanned; i++) {
      scannedNames[i] = Literal.string(constants.get(i).name());
      values[i] = requireNonNull(byName.get(constants.get(i).name()));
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
      String name = in.readString();
      Object value = byName.get(name);
      return value != null ? value : unknown(Failure.quote(name));
    }
    if (!Kinds.isInteger(found.kind()) || !model.isTagged()) {
      throw mismatch(
          found,
          Kinds.isInteger(found.kind()) ? "; to read numbers, give the constants @BinTag" : "");
    }
    long tag = in.readInteger(found.kind());
    boolean unsigned = Kinds.isUnsigned(found.kind());
    Object value = unsigned && tag < 0 ? null : byTag.get(tag);
    return value != null ? value : unknown("the tag " + Integers.toBigInteger(tag, unsigned));
  }

  @Override
  @Nullable Object zero() {
    return byTag.get(0L);
  }

  private Object unknown(String found) {
    if (model.fallback() == null) {
      throw Failure.mismatch(
          "Expected a constant of "
              + target
              + " but found "
              + found
              + "; the writer may have a newer version of the enum");
    }
    return model.fallback();
  }
}
