package io.binformat.internal.go.read;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.codec.VariantTags;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Tags;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides when a field that matches no property is an error rather than something to skip. */
final class UnknownFields {
  private final JavaType type;
  private final boolean plain;
  private final boolean keepsExtras;
  private final int[] ownTags;
  private final VariantTags variants;
  private final @Nullable Set<Integer> toleratedTags;

  UnknownFields(StructModel model, int[] ownTags, Settings settings, boolean keepsExtras) {
    this.type = model.type();
    this.plain = settings.isPlain();
    this.variants = new VariantTags(type, settings.hierarchies());
    this.keepsExtras = keepsExtras;
    this.ownTags = ownTags;
    Set<String> known = model.knownNames();
    this.toleratedTags =
        known == null ? null : known.stream().map(Tags::ofName).collect(Collectors.toSet());
  }

  void check(int tag) {
    if (plain) {
      throw Failure.mismatch(
          "Expected a tag of "
              + type
              + " but found "
              + tag
              + "; the plain form cannot skip a field, so both sides need the same ones");
    }
    if (toleratedTags != null && toleratedTags.contains(tag)) {
      return;
    }
    if (keepsExtras) {
      throw Failure.mismatch(
          type
              + " keeps unknown properties by name, but the field with the tag "
              + tag
              + " has no name on the wire; declare the property");
    }
    if (toleratedTags != null) {
      throw Failure.mismatch(
          "Expected a tag of "
              + type
              + " but found "
              + tag
              + ", and unknown properties are set to fail");
    }
  }

  /** Refuses to make an empty object of a struct that was plainly meant to fill it. */
  void checkNoneMatched(SeenTags seen, boolean lastWasStruct) {
    boolean wireIsNumbered = seen.highest() < Tags.FIRST_NAME_TAG;
    boolean wireIsNamed = seen.lowest() >= Tags.FIRST_NAME_TAG;
    boolean anyNamed = false;
    boolean anyNumbered = false;
    for (int tag : ownTags) {
      anyNamed |= tag >= Tags.FIRST_NAME_TAG;
      anyNumbered |= tag < Tags.FIRST_NAME_TAG;
    }
    if ((wireIsNumbered && anyNamed && !anyNumbered) || (wireIsNamed && anyNumbered && !anyNamed)) {
      throw Failure.mismatch(
          "No field matches "
              + type
              + ": the message has "
              + (wireIsNamed
                  ? "name tags and the class has numbered ones"
                  : "numbered tags and the class has name tags")
              + "; give both sides the same conventions (Conventions.GO or JAVA, bin.conventions) and the same @BinTag");
    }
    if (seen.count() == 1) {
      variants.checkIsNot(seen.lowest(), lastWasStruct);
    }
  }
}
