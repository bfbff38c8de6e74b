package io.binformat.jackson.internal.rules;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Json;
import io.binformat.jackson.internal.shape.Shape;
import io.binformat.jackson.internal.shape.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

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
    Shape shown = json.shown(type);
    if (values.hasOwnCode(type)
        || (shown instanceof Shape.Delegates by && by.site() == Site.PLAIN)) {
      requireUntagged(type);
      return values.throughJson(type, direction);
    }
    List<EnumModel.Constant> constants = new ArrayList<>();
    boolean allText = true;
    boolean readsBack = true;
    String[][] aliases = json.aliases(type.raw());
    for (EnumModel.Constant constant : standard.constants()) {
      String text = json.print(constant.value());
      Object tree = trees.fromJson(text, type);
      // An index is no name to rely on, so the constant's own name travels in its place.
      boolean isIndex =
          shown instanceof Shape.Coded && Objects.equals(tree, constant.value().ordinal());
      allText &= tree instanceof String || isIndex;
      readsBack &=
          direction == Direction.WRITE || values.parseOrNull(type, text) == constant.value();
      List<String> others =
          Stream.ofNullable(aliases[constants.size()])
              .flatMap(Stream::of)
              .filter(alias -> values.parseOrNull(type, json.fromTree(alias)) == constant.value())
              .toList();
      constants.add(
          new EnumModel.Constant(
              constant.value(),
              tree instanceof String name ? name : constant.name(),
              others,
              constant.tag()));
    }
    if (standard.isTagged() && !readsBack) {
      requireUntagged(type);
    }
    if (!allText && !standard.isTagged()) {
      return values.throughJson(type, direction);
    }
    if (direction == Direction.WRITE) {
      return new EnumModel(type, constants, null);
    }
    if (!standard.isTagged() && (!readsBack || isLenient(type, constants))) {
      return values.asText(type);
    }
    return new EnumModel(type, constants, values.parseOrNull(type, json.fromTree(UNKNOWN_NAME)));
  }

  /** Whether Jackson takes names that no list holds: by a creator, in any case, or as null. */
  private boolean isLenient(JavaType type, List<EnumModel.Constant> constants) {
    if (json.accepted(type) instanceof Shape.Coded coded
        && coded.handler().getSimpleName().startsWith("FactoryBased")) {
      return true;
    }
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
