package io.binformat.internal.schema;

import io.binformat.Conventions;
import io.binformat.internal.schema.Definition.Struct;
import io.binformat.internal.schema.Field.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares the fields of two structs, or the variants of two hierarchies. */
final class StructComparison {
  private static final String PLAIN_SHAPE = ", which changes the shape of the plain form";
  private static final String PLAIN_MEND =
      "change it back, or move all sides to the described form";

  private final Comparison report;
  private final Struct before;
  private final Struct after;
  private final List<Field> oldFields;
  private final List<Field> newFields;

  /** The new fields that no old one has accounted for so far. */
  private final List<Field> added;

  StructComparison(Comparison report, Struct before, Struct after) {
    this.report = report;
    this.before = before;
    this.after = after;
    this.oldFields = before.fields();
    this.newFields = after.fields();
    this.added = new ArrayList<>(newFields);
  }

  void run() {
    List<Field> removed = new ArrayList<>();
    for (Field was : before.lines()) {
      if (was.is(Flag.RETIRED)) {
        followRetired(was);
      } else if (!follow(was)) {
        removed.add(was);
      }
    }
    int addedCount = added.size();
    removed.forEach(this::removed);
    boolean anyRenamed = added.size() < addedCount;
    if (removed.size() == oldFields.size() && !anyRenamed && !added.isEmpty()) {
      replaced(removed);
    }
    added.forEach(this::added);
    if (before.others() != null && after.others() != null) {
      report.compareShapes(after.name() + ".others", before.others(), after.others());
    } else if (before.others() != null && after.closed()) {
      report.breaks(
          after.name(), "refuses the further properties that it took", "accept them again");
    }
  }

  /** Finds what became of an old field, and returns false if it is gone. */
  private boolean follow(Field was) {
    Field sameTag = find(newFields, is -> is.tag() == was.tag());
    Field sameName = find(newFields, is -> is.name().equals(was.name()));
    if (sameName == null) {
      sameName =
          sameTag != null && isRenameOf(sameTag, was)
              ? sameTag
              : find(newFields, is -> is.answersTo(was.name()));
    }
    if (sameName != null && reachEachOther(was, sameName)) {
      compare(was, sameName);
    } else if (sameName != null && sameName.equals(sameTag)) {
      respelled(was, sameName);
    } else if (sameName != null) {
      moved(was, sameName, sameTag);
    } else if (sameTag != null) {
      // A position does not travel in the compact form, and the file cannot tell it from a tag.
      boolean mayBePosition =
          report.involvesCompact() && report.after.conventions() == Conventions.GO;
      String ifRenamed = mayBePosition ? "renamed and has always had a @BinTag" : "renamed";
      reused(
          was, sameTag, "; if it was only " + ifRenamed + ", change its name in the schema file");
    }
    added.remove(sameName != null ? sameName : sameTag);
    return sameName != null || sameTag != null;
  }

  private boolean reachEachOther(Field was, Field is) {
    return is.equals(report.oldToNew.receiver(was, after))
        && was.equals(report.newToOld.receiver(is, before));
  }

  private void respelled(Field was, Field is) {
    report.breaks(
        where(is),
        "was "
            + was.name()
            + ", and compact messages match it by its exact name, so old and new code lose each other's value",
        "name it " + was.name() + " on the wire again");
  }

  /** A tag is plainly kept for one property if it is that of a name that the property has had. */
  private static boolean isRenameOf(Field is, Field was) {
    return is.answersTo(was.name())
        || was.answersTo(is.name())
        || (was.hasNameTag() && !is.hasNameTag());
  }

  private void followRetired(Field was) {
    Field is = find(newFields, each -> each.tag() == was.tag());
    if (is != null && !is.answersTo(was.name())) {
      reused(was, is, "; messages from before " + was.name() + " was removed may still be about");
      added.remove(is);
      return;
    }
    Field reader = is != null ? is : find(newFields, each -> matchByName(was, each));
    if (reader != null) {
      report.compareShapes(where(reader), was, reader);
    }
  }

  private boolean matchByName(Field was, Field is) {
    return takesNameTag(is, was.tag())
        || takesNameTag(was, is.tag())
        || (report.involvesCompact() && is.answersTo(was.name()));
  }

  private void moved(Field was, Field is, @Nullable Field successor) {
    String effect =
        successor != null
            ? ", and " + successor.name() + " now has " + was.tag()
            : after.isOneOf() || report.after.isPlain()
                ? ", so old readers refuse it"
                : whoLoses(was, is);
    report.breaks(
        where(is),
        "its tag moved from " + was.tag() + " to " + is.tag() + effect,
        "give it @BinTag(" + was.tag() + ")");
  }

  private String whoLoses(Field was, Field is) {
    if (is.equals(report.oldToNew.receiver(was, after))) {
      return ", so old readers lose it, though new ones read both";
    }
    return was.equals(report.newToOld.receiver(is, before))
        ? ", so new readers lose what old code sends"
        : ", so old and new code lose each other's value";
  }

  private void reused(Field was, Field is, String advice) {
    report.breaks(
        where(is),
        "reuses the tag " + is.tag() + " of " + was.name(),
        "give it a @BinTag that " + after.name() + " has never had" + advice);
  }

  private void compare(Field was, Field is) {
    report.compareShapes(where(is), was, is);
    if (report.involvesCompact() && was.tag() != is.tag()) {
      report.notes(
          where(is),
          "its tag moved from "
              + was.tag()
              + " to "
              + is.tag()
              + "; it is matched by name, which callers in the described form cannot do");
    }
    if (report.involvesCompact() && !was.name().equals(is.name())) {
      report.notes(
          where(is),
          "was "
              + was.name()
              + "; readers with no class, such as a Map or JavaScript, see the new name");
    }
    if (is.isNeverNull() && was.is(Flag.OPTIONAL)) {
      report.breaks(
          where(is),
          "can no longer be null, so a null from old code would read as a default or fail",
          "make it a box or an Optional again");
    } else if (was.isNeverNull() && is.is(Flag.OPTIONAL)) {
      report.notes(where(is), "may now be null, which old readers cannot hold");
    }
    if (is.is(Flag.REQUIRED) && !was.is(Flag.REQUIRED) && !isAlwaysSent(was)) {
      report.breaks(
          where(is), "is now required, but old code may leave it out", "leave it optional");
    }
    if (is.is(Flag.IN) && !was.is(Flag.IN)) {
      noLongerWritten(was, "is no longer written");
    }
    if (is.is(Flag.OUT) && !was.is(Flag.OUT)) {
      report.notes(where(is), "is no longer read; what old code sends for it is dropped");
    }
  }

  private static boolean isAlwaysSent(Field field) {
    return field.isNeverNull() && !field.is(Flag.IN);
  }

  private void removed(Field was) {
    Field renamed =
        was.hasNameTag() && !isRetiredOnPurpose(was)
            ? find(added, is -> isAlike(was.shape(), is.shape()))
            : null;
    Field newReader = report.oldToNew.receiver(was, after);
    if (report.after.isPlain()) {
      report.breaks(where(was), "was removed" + PLAIN_SHAPE, PLAIN_MEND);
    } else if (newReader != null) {
      takenFor(was, newReader);
    } else if (after.isOneOf()) {
      report.breaks(
          where(was),
          "the variant was removed or renamed, and old code still sends and expects it",
          "put it back; if it was renamed, give its class @BinTag(" + was.tag() + ")");
    } else if (renamed != null) {
      added.remove(renamed);
      report.breaks(
          where(was),
          "seems renamed to %s, which moves its name tag from %s to %s, so old and new code lose each other's value"
              .formatted(renamed.name(), was.tag(), renamed.tag()),
          "give %s @BinTag(%s); if the two are unrelated, add the word retired to the line of %s in the schema file"
              .formatted(renamed.name(), was.tag(), was.name()));
    } else if (report.oldToNew.refuses(was, after) && !was.is(Flag.IN)) {
      report.breaks(
          where(was),
          "was removed, but old code sends it and " + after.name() + " refuses unknown fields",
          "put it back, or have the class ignore it by name");
    } else {
      noLongerWritten(was, "was removed");
    }
  }

  private void takenFor(Field was, Field is) {
    report.breaks(
        where(is),
        "is taken for the old " + was.name() + ", by a name or a tag of that",
        "give it a name and a tag that " + after.name() + " has never had");
  }

  private boolean isRetiredOnPurpose(Field removed) {
    return find(after.lines(), line -> line.tag() == removed.tag()) != null;
  }

  /** Each step is harmless, but together they put another class in this one's place. */
  private void replaced(List<Field> removed) {
    if (!after.isOneOf() && !removed.stream().allMatch(this::isRetiredOnPurpose)) {
      report.breaks(
          after.name(),
          "shares no field with the old "
              + before.name()
              + ", so neither reads anything of the other",
          "give the new type a property or a message of its own; if this is meant, add the word retired to the old lines in the schema file");
    }
  }

  private void noLongerWritten(Field was, String what) {
    if (was.is(Flag.REQUIRED)) {
      report.breaks(where(was), what + ", but old readers require it", "keep writing it");
    } else {
      report.notes(where(was), what + "; old readers see their default");
    }
  }

  private void added(Field is) {
    Field oldReader = report.newToOld.receiver(is, before);
    if (report.after.isPlain()) {
      report.breaks(where(is), "was added" + PLAIN_SHAPE, PLAIN_MEND);
    } else if (oldReader != null && takesNameTag(oldReader, is.tag())) {
      reused(oldReader, is, "");
    } else if (oldReader != null) {
      takenFor(oldReader, is);
    } else if (after.isOneOf()) {
      report.notes(where(is), "added; old readers refuse it, so deploy readers first");
    } else if (is.is(Flag.REQUIRED)) {
      report.breaks(
          where(is),
          "is new and required, but old code never sends it",
          is.isNeverNull()
              ? "make it optional: a box, as Jackson may require a constructor's primitives"
              : "make it optional");
    } else if (report.newToOld.refuses(is, before) && !is.is(Flag.IN)) {
      report.breaks(
          where(is),
          "was added, but old readers of " + before.name() + " refuse unknown fields",
          "first release a version that ignores it by name");
    } else {
      report.notes(where(is), "added");
    }
  }

  /** Whether the two would be taken for one property by someone who reads the change. */
  private boolean isAlike(SchemaType was, SchemaType is) {
    if (was instanceof SchemaType.Sequence from && is instanceof SchemaType.Sequence to) {
      return isAlike(from.element(), to.element());
    }
    if (was instanceof SchemaType.Mapping from && is instanceof SchemaType.Mapping to) {
      return isAlike(from.value(), to.value());
    }
    boolean classRenamed =
        was instanceof SchemaType.Named from
            && is instanceof SchemaType.Named to
            && !report.after.definitions().containsKey(from.name())
            && !report.before.definitions().containsKey(to.name());
    return classRenamed || was.equals(is) || Widening.holds(was, is, report.before.form());
  }

  private boolean takesNameTag(Field field, int tag) {
    return !report.after.isPlain() && field.takesNameTag(tag);
  }

  private static @Nullable Field find(List<Field> fields, Predicate<Field> test) {
    return fields.stream().filter(test).findFirst().orElse(null);
  }

  private String where(Field field) {
    return after.name() + "." + field.name();
  }
}
