package io.binformat.jackson.internal.rules;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Property;
import io.binformat.jackson.internal.behavior.Accepted;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.Shown;
import io.binformat.jackson.internal.behavior.Site;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How one slot travels, which is decided once for both directions.
 *
 * @param throughJson whether Jackson writes and reads it, and its JSON travels
 */
record Carriage(
    JavaType owner,
    MergedProperty slot,
    JavaType written,
    JavaType read,
    boolean throughJson,
    JsonInclude.Include usualEntries) {
  static Carriage of(JavaType owner, MergedProperty slot, Json json, Values values) {
    Accepted accepted = slot.accepted();
    JavaType read = memberType(owner, slot, Direction.READ);
    read = accepted == null ? read : Types.refine(read, accepted.type());
    // A setter that takes anything is sent values that say what they are.
    JavaType written =
        slot.shown() == null || read.raw() == Object.class
            ? read
            : memberType(owner, slot, Direction.WRITE);
    boolean throughJson = needsJackson(slot, written, read, json, values);
    return new Carriage(owner, slot, written, read, throughJson, json.entryInclusion());
  }

  /** Leaves the whole property to Jackson if it has code of its own in this direction. */
  Carriage throughJsonIfCoded(Direction direction) {
    Shown shown = slot.shown();
    Accepted accepted = slot.accepted();
    boolean isCoded =
        direction == Direction.WRITE
            ? shown != null && (shown.custom() != null || shown.site().coded())
            : accepted != null && (accepted.custom() != null || accepted.site().coded());
    return isCoded ? new Carriage(owner, slot, written, read, true, usualEntries) : this;
  }

  static JavaType memberType(JavaType owner, MergedProperty slot, Direction direction) {
    return Property.of(owner, slot.name(), Access.HIDDEN, slot.members(direction)).type();
  }

  /** Only values go through Jackson whole. A class with properties keeps to these rules. */
  private static boolean needsJackson(
      MergedProperty slot, JavaType written, JavaType read, Json json, Values values) {
    Shown shown = slot.shown();
    Accepted accepted = slot.accepted();
    JavaType leaf = Types.leaf(written);
    if (slot.tagged() != null) {
      return false;
    }
    if (shown != null
        && shown.custom() != null
        && shown.custom().scalar()
        && Types.content(written) == null
        && !values.isValue(written)) {
      return true;
    }
    if (!values.isValue(leaf) || !values.isValue(Types.leaf(read))) {
      return false;
    }
    if ((shown != null && (shown.custom() != null || shown.site().coded()))
        || (accepted != null && (accepted.custom() != null || accepted.site().coded()))
        || (accepted != null
            && Types.content(read) != null
            && accepted.nulls().content() != Nulls.SET
            && accepted.nulls().content() != Nulls.FAIL)
        || values.hasOwnCode(leaf)
        || !Types.agree(written, read)) {
      return true;
    }
    Object sample = Values.sample(written.raw());
    if (sample != null && written.raw() == read.raw()) {
      return differsFromItsType(slot, sample, written, json, values);
    }
    return (shown != null && isFormatted(shown.site()))
        || (accepted != null && isFormatted(accepted.site()));
  }

  /** A format that only repeats what the mapper does anyway costs nothing. */
  private static boolean differsFromItsType(
      MergedProperty slot, Object sample, JavaType type, Json json, Values values) {
    try {
      String text = json.print(sample);
      return (slot.shown() != null && !slot.shown().printValue().apply(sample).equals(text))
          || (slot.accepted() != null
              && !Objects.equals(
                  slot.accepted().parse().apply(text), values.parseOrNull(type, text)));
    } catch (RuntimeException refused) {
      return true;
    }
  }

  private static boolean isFormatted(Site site) {
    return site.format() != null && !site.format().equals(JsonFormat.Value.empty());
  }

  /** Fails unless all that the property asks for in one direction is either followed or run. */
  void requireUnderstood(Site site, Behavior.@Nullable Coded custom) {
    if (site.unsupported() != null) {
      throw declined("it has " + site.unsupported(), Declined.USE_A_DTO + " for " + owner);
    }
    if (throughJson) {
      try {
        Enums.requireUntagged(Types.leaf(written));
      } catch (Failure e) {
        throw e.inProperty(slot.name());
      }
    } else if (custom != null
        || site.coded()
        || (site.reshapes() && Values.sample(written.raw()) == null)) {
      throw declined(
          "it holds more than single values, and has "
              + (custom != null
                  ? custom.handler().getName()
                  : "a serializer, deserializer, converter or format"),
          "move that to the single values inside, or register a BinCodec for " + owner);
    }
  }

  Failure declined(String reason, String fix) {
    return Declined.because(owner, slot.name(), reason, fix);
  }

  /** The property with its member's own type, and no access yet. */
  Property declared(Direction direction) {
    return Property.of(owner, slot.name(), Access.HIDDEN, slot.members(direction))
        .withType(direction == Direction.WRITE ? written : read);
  }

  /** A hidden property has the type that the other direction sends. */
  Property hidden(Direction direction) {
    return declared(direction).withType(onWire(direction));
  }

  JavaType onWire(Direction direction) {
    if (throughJson) {
      return Usage.TREE;
    }
    JavaType type = direction == Direction.WRITE ? written : read;
    if (slot.tagged() != null) {
      return type;
    }
    Shown shown = slot.shown();
    Accepted accepted = slot.accepted();
    Site site =
        direction == Direction.WRITE
            ? (shown == null ? Site.PLAIN : shown.site())
            : (accepted == null ? Site.PLAIN : accepted.site());
    JavaType leaf = Types.leaf(written);
    boolean isValue =
        Values.isJdkValue(leaf.raw()) || leaf.raw().isEnum() || leaf.raw() == byte[].class;
    JsonInclude.Include entries =
        shown == null || direction == Direction.READ ? usualEntries : shown.inclusion().entries();
    boolean mayHoldMaps = holdsMap(written) || (JdkTypes.isJdk(leaf.raw()) && !isValue);
    Class<?> shownAs =
        shown == null || isValue || shown.shownAs() == Object.class ? null : shown.shownAs();
    Class<?> madeAs = Types.leaf(read).raw();
    boolean isImplemented =
        madeAs != leaf.raw()
            && !JdkTypes.isJdk(leaf.raw())
            && Modifier.isAbstract(leaf.raw().getModifiers());
    return new Usage(
            Usage.Role.VALUE,
            site.names(),
            site.ignoresUnknown(),
            (mayHoldMaps && entries != usualEntries) || entries == JsonInclude.Include.CUSTOM
                ? entries
                : null,
            mayHoldMaps && site.sortsEntries(),
            shownAs,
            isImplemented || (shownAs != null && shownAs.isAssignableFrom(madeAs)) ? madeAs : null)
        .on(type);
  }

  private static boolean holdsMap(JavaType type) {
    return Map.class.isAssignableFrom(type.raw())
        || type.arguments().stream().anyMatch(Carriage::holdsMap);
  }
}
