package io.binformat.internal.schema;

import io.binformat.internal.schema.Definition.Constant;
import io.binformat.internal.schema.Definition.Enumeration;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares the constants of two enums that both go by name, or both by tag. */
record EnumComparison(Comparison report, Enumeration before, Enumeration after) {

  void run() {
    before.constants().forEach(this::follow);
    Constant fallback = find(before, Constant::isDefault);
    for (Constant is : after.constants()) {
      if (find(before, was -> travelAlike(was, is) || was.name().equals(is.name())) == null) {
        report.notes(
            where(is),
            fallback == null
                ? "added; old readers refuse it, so deploy readers first"
                : "added; old readers take it for " + fallback.name());
      }
    }
  }

  private void follow(Constant was) {
    Constant sameName = find(after, is -> is.name().equals(was.name()));
    Constant sameWire = find(after, is -> travelAlike(was, is));
    if (sameName != null) {
      if (!sameName.equals(sameWire)) {
        report.breaks(
            where(was),
            "its tag moved from " + was.tag() + " to " + sameName.tag(),
            "give it @BinTag(" + was.tag() + ")");
      }
    } else if (sameWire == null) {
      report.breaks(
          where(was),
          "the constant was removed or renamed, and old code still sends and expects it",
          "put it back, and mark it @Deprecated");
    } else if (!sameWire.aliases().contains(was.name())) {
      report.breaks(
          where(was),
          "its tag " + was.tag() + " is reused for " + sameWire.name(),
          "put it back and give "
              + sameWire.name()
              + " a new tag; if it was only renamed, change its name in the schema file");
    }
  }

  private static boolean travelAlike(Constant was, Constant is) {
    return was.tag() == null ? was.name().equals(is.name()) : Objects.equals(was.tag(), is.tag());
  }

  private static @Nullable Constant find(Enumeration constants, Predicate<Constant> test) {
    return constants.constants().stream().filter(test).findFirst().orElse(null);
  }

  private String where(Constant constant) {
    return after.name() + "." + constant.name();
  }
}
