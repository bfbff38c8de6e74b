package io.binformat.internal.schema;

import static java.util.Objects.requireNonNull;

import io.binformat.Form;
import io.binformat.internal.schema.Definition.Enumeration;
import io.binformat.internal.schema.Definition.Struct;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Compares two schemas from their roots, by structure. A change is compatible if old and new code
 * read each other, both ways, for every value that the old code could hold.
 */
public final class Comparison {
  /** The names of two definitions that stand in the same place. */
  record Pair(String before, String after) {}

  final Schema before;
  final Schema after;
  final Matching oldToNew;
  final Matching newToOld;
  final Set<Pair> pairs = new LinkedHashSet<>();

  private final List<Pair> queue = new ArrayList<>();
  private final Set<List<SchemaType>> beingFitted = new HashSet<>();
  private final Set<Change> changes = new LinkedHashSet<>();

  private Comparison(Schema before, Schema after) {
    this.before = before;
    this.after = after;
    this.oldToNew = new Matching(before, after);
    this.newToOld = new Matching(after, before);
  }

  public static Comparison of(Schema before, Schema after) {
    Comparison comparison = new Comparison(before, after);
    // Under other settings nearly every tag differs, and listing them would bury the cause.
    if (comparison.formsReadEachOther()
        && comparison.isSame("conventions", before.conventions(), after.conventions())) {
      comparison.compareAll();
    }
    return comparison;
  }

  public List<Change> breaking() {
    return changes.stream().filter(Change::breaks).toList();
  }

  /** The compatible changes, with what to watch for while old code still runs. */
  public List<Change> compatible() {
    return changes.stream().filter(change -> !change.breaks()).toList();
  }

  private boolean formsReadEachOther() {
    if (before.isPlain() || after.isPlain()) {
      return isSame("form", before.form(), after.form());
    }
    if (before.form() != after.form()) {
      notes(
          "form",
          after.form() == Form.COMPACT
              ? "changed from described to compact; each reader needs a release of bin that has that form, and Go has none"
              : "changed from compact to described; readers that go by names, such as a Map or JavaScript, lose them");
    }
    return true;
  }

  /** Whether old or new code sends names. */
  boolean involvesCompact() {
    return before.form() == Form.COMPACT || after.form() == Form.COMPACT;
  }

  private boolean isSame(String setting, Enum<?> was, Enum<?> is) {
    if (!was.equals(is)) {
      breaks(
          setting,
          "changed from " + SchemaPrinter.word(was) + " to " + SchemaPrinter.word(is),
          "set the mapper's " + setting + " back to " + was.name());
    }
    return was.equals(is);
  }

  private void compareAll() {
    if (after.root().is(Field.Flag.OUT) && !before.root().is(Field.Flag.OUT)) {
      breaks("root", "can no longer be read", "read it with the mapper, whose error names the fix");
    }
    if (after.root().is(Field.Flag.IN) && !before.root().is(Field.Flag.IN)) {
      breaks(
          "root",
          "can no longer be written",
          "write it with the mapper, whose error names the fix");
    }
    compareShapes("root", before.root(), after.root());
    for (int i = 0; i < queue.size(); i++) {
      Definition was = requireNonNull(before.definitions().get(queue.get(i).before()));
      Definition is = requireNonNull(after.definitions().get(queue.get(i).after()));
      if (was instanceof Struct struct) {
        new StructComparison(this, struct, (Struct) is).run();
      } else {
        new EnumComparison(this, (Enumeration) was, (Enumeration) is).run();
      }
    }
  }

  void compareShapes(String where, Field was, Field is) {
    if (isKnown(Field.Flag.IN, is.shape())) {
      compareShapes(where, was.shape(), is.shape());
    }
    if (isKnown(Field.Flag.OUT, is.readShape())) {
      compareShapes(where, was.readShape(), is.readShape());
    }
  }

  /**
   * A schema that has only one direction repeats its types for the other. They say nothing of what
   * a serializer does there, which shows as any.
   */
  private boolean isKnown(Field.Flag onlyOtherDirection, SchemaType is) {
    return !before.root().is(onlyOtherDirection)
        || innermost(is) != SchemaType.Scalar.ANY
        || after.root().is(onlyOtherDirection);
  }

  void compareShapes(String where, SchemaType was, SchemaType is) {
    Fit fit = fit(was, is);
    String what = "from " + spell(before, was) + " to " + spell(after, is);
    if (fit == Fit.WIDER && !after.isPlain()) {
      notes(where, "widened " + what + "; old readers cannot take the values that this adds");
    } else if (fit != Fit.SAME) {
      breaks(
          where,
          "retyped " + what + (after.isPlain() ? ", and the plain form converts nothing" : ""),
          retypingMend(where, was, is));
    }
  }

  private String retypingMend(String where, SchemaType was, SchemaType is) {
    String mend =
        after.isPlain() || where.equals("root")
            ? "change it back, and send the new type in a message of its own"
            : "change it back, and add the new type as a property with another name and tag";
    return innermost(was) instanceof SchemaType.Marshalled
            && innermost(is) instanceof SchemaType.Marshalled
        ? mend + "; if its class was only renamed, change that name in the schema file"
        : mend;
  }

  /** Ordered so that the worse of two is the greater. */
  private enum Fit {
    SAME,
    WIDER,
    BROKEN;

    Fit and(Fit other) {
      return compareTo(other) > 0 ? this : other;
    }
  }

  private Fit fit(SchemaType was, SchemaType is) {
    // A container that holds itself fits there as well as it does in the rest.
    List<SchemaType> both = List.of(was, is);
    if (!beingFitted.add(both)) {
      return Fit.SAME;
    }
    Fit fit = fitResolved(before.resolve(was), after.resolve(is));
    beingFitted.remove(both);
    return fit;
  }

  private Fit fitResolved(SchemaType was, SchemaType is) {
    if (was instanceof SchemaType.Sequence from && is instanceof SchemaType.Sequence to) {
      boolean same = from.length() == to.length() && from.isSet() == to.isSet();
      Fit own = same ? Fit.SAME : to.length() == 0 && !to.isSet() ? Fit.WIDER : Fit.BROKEN;
      return own.and(fit(from.element(), to.element()));
    }
    if (was instanceof SchemaType.Mapping from && is instanceof SchemaType.Mapping to) {
      return fit(from.key(), to.key()).and(fit(from.value(), to.value()));
    }
    Enumeration wasEnum = before.enumeration(was);
    Enumeration isEnum = after.enumeration(is);
    if (was instanceof SchemaType.Named from && is instanceof SchemaType.Named to) {
      Fit fit =
          wasEnum != null && isEnum != null
              ? involvesCompact() ? Fit.SAME : fit(wasEnum.wire(), isEnum.wire())
              : sort(before, was).equals(sort(after, is)) ? Fit.SAME : Fit.BROKEN;
      Pair pair = new Pair(from.name(), to.name());
      if (fit != Fit.BROKEN && pairs.add(pair)) {
        queue.add(pair);
      }
      return fit;
    }
    if (wasEnum != null) {
      SchemaType sentAs = before.form() == Form.COMPACT ? SchemaType.Scalar.STRING : wasEnum.wire();
      // A negative big integer goes as text, which an enum would take for a name.
      return is == SchemaType.Scalar.BIGINT ? Fit.BROKEN : fit(sentAs, is).and(Fit.WIDER);
    }
    return was.equals(is)
        ? Fit.SAME
        : Widening.holds(was, is, before.form()) ? Fit.WIDER : Fit.BROKEN;
  }

  private static String sort(Schema schema, SchemaType named) {
    Struct struct = schema.struct(named);
    return struct != null
        ? struct.isOneOf() ? "oneof" : "struct"
        : "enum by " + requireNonNull(schema.enumeration(named)).wire();
  }

  /** Tells apart two definitions that have one name. */
  private static String spell(Schema schema, SchemaType shape) {
    SchemaType inner = schema.resolve(innermost(shape));
    return inner instanceof SchemaType.Named
        ? shape + " (" + sort(schema, inner) + ")"
        : "" + shape;
  }

  private static SchemaType innermost(SchemaType shape) {
    SchemaType inner = shape;
    while (inner instanceof SchemaType.Sequence || inner instanceof SchemaType.Mapping) {
      inner =
          inner instanceof SchemaType.Mapping map
              ? map.value()
              : ((SchemaType.Sequence) inner).element();
    }
    return inner;
  }

  void breaks(String where, String what, String mend) {
    changes.add(new Change(where, what, mend));
  }

  void notes(String where, String what) {
    changes.add(new Change(where, what, null));
  }
}
