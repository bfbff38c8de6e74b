package io.binformat.internal.schema;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.model.Tags;
import io.binformat.internal.schema.Definition.Constant;
import io.binformat.internal.schema.Definition.Struct;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which field or constant of a reader takes the one that a writer sends. The writer's form decides,
 * since described and compact mappers read each other's messages.
 */
record Matching(Schema writer, Schema reader) {
  /** What the compact form knows a field or a constant by. The tag is one that was declared. */
  private record Label(String name, @Nullable Integer tag, List<String> aliases) {
    boolean hasName(Predicate<String> test) {
      return test.test(name) || aliases.stream().anyMatch(test);
    }
  }

  @Nullable Field receiver(Field sent, Struct struct) {
    List<Field> fields = struct.fields();
    Field byTag =
        first(
            fields,
            List.of(
                field -> field.tag() == sent.tag(),
                field -> !writer.isPlain() && field.takesNameTag(sent.tag())));
    if (writer.form() != Form.COMPACT) {
      return byTag;
    }
    // A class that keeps further properties takes another spelling for one of those.
    Field byLabel = byLabel(label(sent), fields, this::label, struct.others() == null);
    // Go's conventions are for Go's described messages, so positions must hold as well.
    return writer.conventions() == Conventions.GO && !Objects.equals(byTag, byLabel)
        ? null
        : byLabel;
  }

  @Nullable Constant receiver(Constant sent, List<Constant> constants) {
    if (writer.form() == Form.COMPACT) {
      return byLabel(label(sent), constants, Matching::label, true);
    }
    return first(
        constants,
        sent.tag() != null
            ? List.of(constant -> Objects.equals(constant.tag(), sent.tag()))
            : List.of(
                constant -> constant.name().equals(sent.name()),
                constant -> constant.aliases().contains(sent.name())));
  }

  /** Whether a reader fails on a field that it has no place for. */
  boolean refuses(Field unknown, Struct struct) {
    SchemaType others = struct.others();
    if (writer.form() != Form.COMPACT) {
      // Further properties need names, which a tag does not have.
      return (struct.closed() || others != null)
          && struct.ignored().stream().noneMatch(name -> Tags.ofName(name) == unknown.tag());
    }
    boolean hasNoRoom =
        others == null
            ? struct.closed()
            : others != SchemaType.Scalar.ANY && !others.equals(unknown.shape());
    return hasNoRoom && !struct.ignored().contains(unknown.name());
  }

  /** Under Go's conventions a tag may be a mere position, which the compact form does not send. */
  private Label label(Field field) {
    boolean isDeclared = !field.hasNameTag() && writer.conventions() == Conventions.JAVA;
    return new Label(field.name(), isDeclared ? field.tag() : null, field.aliases());
  }

  private static Label label(Constant constant) {
    return new Label(constant.name(), constant.tag(), constant.aliases());
  }

  private <T> @Nullable T byLabel(
      Label sent, List<T> candidates, Function<T, Label> labels, boolean mayRespell) {
    int tag = sent.tag() != null ? sent.tag() : Tags.ofName(sent.name());
    boolean respells = mayRespell && !writer.exactNames() && !reader.exactNames();
    Predicate<Label> isPinned =
        label -> sent.tag() != null && label.hasName(name -> Tags.ofName(name) == tag);
    Stream<Predicate<Label>> rules =
        Stream.of(
            label -> Objects.equals(label.tag(), tag),
            label -> label.tag() == null && isPinned.test(label),
            label -> label.name().equals(sent.name()),
            label -> label.aliases().contains(sent.name()),
            isPinned,
            label ->
                respells && label.hasName(name -> Tags.key(name).equals(Tags.key(sent.name()))));
    return first(
        candidates,
        rules.<Predicate<T>>map(rule -> each -> rule.test(labels.apply(each))).toList());
  }

  /** The candidate that the earliest rule takes. */
  private static <T> @Nullable T first(List<T> candidates, List<Predicate<T>> rules) {
    return rules.stream()
        .flatMap(rule -> candidates.stream().filter(rule))
        .findFirst()
        .orElse(null);
  }
}
