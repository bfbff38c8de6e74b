package io.binformat.internal.model;

import io.binformat.BinTag;
import io.binformat.internal.io.Failure;
import java.lang.reflect.AnnotatedElement;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** The numbers that stand for names. */
public final class Tags {
  /** Name tags fill the range of three-byte varints. */
  public static final int FIRST_NAME_TAG = 16_384;

  private static final int NAME_TAG_COUNT = 2_080_768;

  private Tags() {}

  /** The spelling under which {@code firstName} and {@code first_name} agree. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
  }

  /** The name tag: the 32-bit FNV-1a hash of the name's key, folded into the range. */
  public static int ofName(String name) {
    int hash = 0x811c9dc5;
    for (byte b : key(name).getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ (b & 0xff)) * 0x01000193;
    }
    return FIRST_NAME_TAG + Integer.remainderUnsigned(hash, NAME_TAG_COUNT);
  }

  /** The {@link BinTag} on any of the members, or 0. */
  public static int declared(List<? extends AnnotatedElement> members, String name) {
    BinTag tag = Members.find(members, BinTag.class);
    if (tag != null && tag.value() < 1) {
      throw Failure.unmappable(
          "The @BinTag of " + name + " must be at least 1, but is " + tag.value());
    }
    return tag == null ? 0 : tag.value();
  }

  /** The tag of a property or variant: the declared one, else by name, else by position from 1. */
  public static int of(int declared, String name, int index, boolean byName) {
    return declared != 0 ? declared : byName ? ofName(name) : index + 1;
  }
}
