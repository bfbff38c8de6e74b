package io.binformat.jackson.internal.rules;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names each constant as JSON does, by asking the mapper about every one. */
final class Enums {
  private static final String UNKNOWN_NAME = "no constant has this name";

  private final Json json;
  private final Trees trees;
  private final Values values;

  Enums(Json json, Trees trees, Values values) {
    this.json = json;
    this.trees = trees;
    this.values = values;
  }

  TypeModel model(EnumModel standard, Direction direction) {
    JavaType type = standard.type();
    Behavior shown = json.shown(type);
    boolean untagged = !standard.isTagged();
    if (values.hasOwnCode(type) || (untagged && !isAllText(standard, shown))) {
      requireUntagged(type);
      return values.throughJson(type, direction);
    }
    if (direction == Direction.READ) {
      return read(standard);
    }
    // A method may answer differently for each request, as a translated label does.
    if (untagged && shown instanceof Behavior.Delegates by) {
      return by.site().isNeutral()
              && by.content().raw() == String.class
              && !values.hasOwnCode(by.content())
          ? new TypeModel.Converted(type, by.content(), by.convert(), value -> value, () -> null)
          : values.asText(type);
    }
    if (untagged && !standard.constants().stream().allMatch(each -> tree(each) instanceof String)) {
      throw Declined.because(
          type,
          "JSON shows the index of a constant and hides its name",
          "give each constant its index as @BinTag");
    }
    return new EnumModel(type, named(standard), null);
  }

  private TypeModel read(EnumModel standard) {
    JavaType type = standard.type();
    if (hasCreator(json, type)
        || standard.constants().stream()
            .anyMatch(each -> values.parseOrNull(type, json.print(each.value())) != each.value())) {
      requireUntagged(type);
      return values.asText(type);
    }
    List<EnumModel.Constant> constants = named(standard);
    return !standard.isTagged() && isLenient(type, constants)
        ? values.asText(type)
        : new EnumModel(type, constants, values.parseOrNull(type, json.fromTree(UNKNOWN_NAME)));
  }

  /** A creator may check anything, and so must run for every value. */
  static boolean hasCreator(Json json, JavaType type) {
    return json.accepted(type) instanceof Behavior.Coded coded
        && coded.handler().getSimpleName().startsWith("FactoryBased");
  }

  /** An index counts as text, since Jackson reads the constant's name as well. */
  @SuppressWarnings("EnumOrdinal") // It is what Jackson may be writing.
  private boolean isAllText(EnumModel standard, Behavior shown) {
    return standard.constants().stream()
        .allMatch(
            each ->
                tree(each) instanceof String
                    || (shown instanceof Behavior.Coded
                        && Objects.equals(tree(each), each.value().ordinal())));
  }

  private List<EnumModel.Constant> named(EnumModel standard) {
    JavaType type = standard.type();
    String[][] aliases = json.aliases(type.raw());
    List<EnumModel.Constant> constants = new ArrayList<>();
    for (EnumModel.Constant each : standard.constants()) {
      List<String> others =
          Stream.ofNullable(aliases[constants.size()])
              .flatMap(Stream::of)
              .filter(alias -> values.parseOrNull(type, json.fromTree(alias)) == each.value())
              .toList();
      constants.add(
          new EnumModel.Constant(
              each.value(),
              tree(each) instanceof String name ? name : each.name(),
              others,
              each.tag()));
    }
    return constants;
  }

  private @Nullable Object tree(EnumModel.Constant constant) {
    return trees.fromJson(json.print(constant.value()), JavaType.OBJECT);
  }

  /** Whether Jackson takes names that no list holds: in any case, or as null. */
  private boolean isLenient(JavaType type, List<EnumModel.Constant> constants) {
    for (EnumModel.Constant constant : constants) {
      for (String other :
          List.of(
              constant.name().toLowerCase(Locale.ROOT), constant.name().toUpperCase(Locale.ROOT))) {
        if (!other.equals(constant.name())
            && !constant.aliases().contains(other)
            && values.parseOrNull(type, json.fromTree(other)) == constant.value()
            && values.parseOrNull(type, json.fromTree(UNKNOWN_NAME)) != constant.value()) {
          return true;
        }
      }
    }
    try {
      return json.parse(type, json.fromTree(UNKNOWN_NAME)) == null;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  /** Jackson would take a tag for an index, or for whatever its own numbers mean. */
  static void requireUntagged(JavaType type) {
    if (type.raw().isEnum() && EnumModel.of(type).isTagged()) {
      throw Declined.because(
          type,
          "its constants have @BinTag, but Jackson has code or a format for them",
          "remove one or the other");
    }
  }
}
