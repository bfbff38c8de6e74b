package io.binformat.internal.schema;

import io.binformat.internal.schema.Definition.Constant;
import io.binformat.internal.schema.Definition.Enumeration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares the constants of two enums. */
record EnumComparison(Comparison report, Enumeration before, Enumeration after) {

  void run() {
    List<Constant> added = new ArrayList<>(after.constants());
    before.constants().forEach(was -> added.remove(follow(was)));
    for (Constant is : added) {
      Constant receiver = report.newToOld.receiver(is, before.constants());
      Constant takenFor = receiver != null ? receiver : find(before, Constant::isDefault);
      report.notes(
          where(is),
          takenFor == null
              ? "added; old readers refuse it, so deploy readers first"
              : "added; old readers take it for " + takenFor.name());
    }
  }

  /** Returns what became of an old constant, if anything. */
  private @Nullable Constant follow(Constant was) {
    Constant sameName = find(after, is -> is.name().equals(was.name()));
    Constant receiver = report.oldToNew.receiver(was, after.constants());
    boolean returns =
        receiver != null && was.equals(report.newToOld.receiver(receiver, before.constants()));
    if (sameName != null) {
      if (!returns || !sameName.equals(receiver)) {
        moved(was, sameName);
      }
      return sameName;
    }
    if (receiver == null || !returns) {
      report.breaks(
          where(was),
          "the constant was removed or renamed, and old code still sends and expects it",
          "put it back, and mark it @Deprecated");
      return null;
    }
    if (was.tag() != null
        && was.tag().equals(receiver.tag())
        && !receiver.aliases().contains(was.name())) {
      report.breaks(
          where(was),
          "its tag " + was.tag() + " is reused for " + receiver.name(),
          "put it back and give "
              + receiver.name()
              + " a new tag; if it was only renamed, change its name in the schema file");
    }
    return receiver;
  }

  private void moved(Constant was, Constant is) {
    report.breaks(
        where(was),
        "its tag moved from " + spell(was.tag()) + " to " + spell(is.tag()),
        was.tag() == null ? "take its @BinTag away" : "give it @BinTag(" + was.tag() + ")");
  }

  private static String spell(@Nullable Integer tag) {
    return Objects.toString(tag, "none");
  }

  private static @Nullable Constant find(Enumeration constants, Predicate<Constant> test) {
    return constants.constants().stream().filter(test).findFirst().orElse(null);
  }

  private String where(Constant constant) {
    return after.name() + "." + constant.name();
  }
}
