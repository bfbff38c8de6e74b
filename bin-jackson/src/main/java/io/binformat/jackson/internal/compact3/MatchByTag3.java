package io.binformat.jackson.internal.compact3;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.Renaming;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.util.NameTransformer;

/** Shows a deserializer its own names in place of those that match them by tag. */
final class MatchByTag3 extends DelegatingDeserializer {
  private static final long serialVersionUID = 1L;

  final transient @Nullable TagTable members;
  private final transient List<NamedType> variants;
  private final transient LaneState lane;
  private final transient Map<JsonTypeInfo.Id, TagTable> variantsById = new ConcurrentHashMap<>();

  /** Takes the tags of the properties or constants, and the subtypes that match by tag. */
  MatchByTag3(
      ValueDeserializer<?> byName,
      @Nullable TagTable members,
      List<NamedType> variants,
      LaneState lane) {
    super(byName);
    this.lane = lane;
    this.members = members;
    this.variants = variants;
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> byName) {
    return new MatchByTag3(byName, members, variants, lane);
  }

  /** The tags in the object are those of the class that unwraps this one. */
  @Override
  @SuppressWarnings("unchecked") // As in Jackson's own signature.
  public ValueDeserializer<Object> unwrappingDeserializer(
      DeserializationContext reading, NameTransformer names) {
    ValueDeserializer<?> unwrapping = _delegatee.unwrappingDeserializer(reading, names);
    return unwrapping.equals(_delegatee) ? this : (ValueDeserializer<Object>) unwrapping;
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext reading) {
    TokenReader tokens = lane.reading();
    if (tokens != null && members != null && parser.hasToken(JsonToken.VALUE_STRING)) {
      String text = parser.getString();
      Object constant = members.matchConstant(text, tokens.tags().of(text));
      if (constant != null) {
        return constant;
      }
    }
    return super.deserialize(withOwnNames(parser, reading), reading);
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext reading, Object present) {
    return super.deserialize(withOwnNames(parser, reading), reading, present);
  }

  private JsonParser withOwnNames(JsonParser parser, DeserializationContext reading) {
    TokenReader tokens = lane.reading();
    boolean isInObject =
        parser.hasToken(JsonToken.START_OBJECT) || parser.hasToken(JsonToken.PROPERTY_NAME);
    return tokens != null && members != null && isInObject
        ? new RenamingParser3(parser, reading, Renaming.ofProperties(members, tokens.tags()))
        : parser;
  }

  @Override
  public Object deserializeWithType(
      JsonParser parser, DeserializationContext reading, TypeDeserializer typing) {
    TokenReader tokens = lane.reading();
    TypeIdResolver ids = typing.getTypeIdResolver();
    if (tokens == null || variants.isEmpty() || ids == null || !isNamed(ids.getMechanism())) {
      return super.deserializeWithType(parser, reading, typing);
    }
    TagTable table =
        variantsById.computeIfAbsent(ids.getMechanism(), id -> variantTags(reading, ids));
    Renaming renaming =
        Renaming.ofTypeId(
            table, tokens.tags(), typing.getTypeInclusion(), typing.getPropertyName());
    return super.deserializeWithType(
        new RenamingParser3(parser, reading, renaming), reading, typing);
  }

  private static boolean isNamed(JsonTypeInfo.Id mechanism) {
    return mechanism == JsonTypeInfo.Id.NAME || mechanism == JsonTypeInfo.Id.SIMPLE_NAME;
  }

  private TagTable variantTags(DeserializationContext reading, TypeIdResolver ids) {
    TagTable table = new TagTable(handledType());
    for (NamedType variant : variants) {
      Class<?> type = variant.getType();
      table.addVariant(
          variant.hasName() ? variant.getName() : ids.idFromValueAndType(reading, null, type),
          type);
    }
    return table;
  }
}
