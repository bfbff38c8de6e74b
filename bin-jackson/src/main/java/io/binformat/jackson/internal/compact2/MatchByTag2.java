package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeIdResolver;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.Renaming;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Shows a deserializer its own names in place of those that match them by tag. */
final class MatchByTag2 extends DelegatingDeserializer {
  private static final long serialVersionUID = 1L;

  final transient @Nullable TagTable members;
  private final transient List<NamedType> variants;
  private final transient LaneState lane;
  private final transient Map<JsonTypeInfo.Id, TagTable> variantsById = new ConcurrentHashMap<>();

  /** Takes the tags of the properties or constants, and the subtypes that match by tag. */
  MatchByTag2(
      JsonDeserializer<?> byName,
      @Nullable TagTable members,
      List<NamedType> variants,
      LaneState lane) {
    super(byName);
    this.lane = lane;
    this.members = members;
    this.variants = variants;
  }

  @Override
  protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> byName) {
    return new MatchByTag2(byName, members, variants, lane);
  }

  /** The tags in the object are those of the class that unwraps this one. */
  @Override
  @SuppressWarnings("unchecked") // As in Jackson's own signature.
  public JsonDeserializer<Object> unwrappingDeserializer(NameTransformer names) {
    JsonDeserializer<?> unwrapping = _delegatee.unwrappingDeserializer(names);
    return unwrapping.equals(_delegatee) ? this : (JsonDeserializer<Object>) unwrapping;
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext reading) throws IOException {
    TokenReader tokens = lane.reading();
    if (tokens != null && members != null && parser.hasToken(JsonToken.VALUE_STRING)) {
      String text = parser.getText();
      Object constant = members.matchConstant(text, tokens.tags().of(text));
      if (constant != null) {
        return constant;
      }
    }
    return super.deserialize(withOwnNames(parser, reading), reading);
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext reading, Object present)
      throws IOException {
    return super.deserialize(withOwnNames(parser, reading), reading, present);
  }

  private JsonParser withOwnNames(JsonParser parser, DeserializationContext reading)
      throws IOException {
    TokenReader tokens = lane.reading();
    boolean isInObject =
        parser.hasToken(JsonToken.START_OBJECT) || parser.hasToken(JsonToken.FIELD_NAME);
    return tokens != null && members != null && isInObject
        ? new RenamingParser2(parser, reading, Renaming.ofProperties(members, tokens.tags()))
        : parser;
  }

  @Override
  public Object deserializeWithType(
      JsonParser parser, DeserializationContext reading, TypeDeserializer typing)
      throws IOException {
    TokenReader tokens = lane.reading();
    TypeIdResolver ids = typing.getTypeIdResolver();
    if (tokens == null || variants.isEmpty() || ids == null || !isNamed(ids.getMechanism())) {
      return super.deserializeWithType(parser, reading, typing);
    }
    TagTable table = variantsById.computeIfAbsent(ids.getMechanism(), id -> variantTags(ids));
    Renaming renaming =
        Renaming.ofTypeId(
            table, tokens.tags(), typing.getTypeInclusion(), typing.getPropertyName());
    return super.deserializeWithType(
        new RenamingParser2(parser, reading, renaming), reading, typing);
  }

  private static boolean isNamed(JsonTypeInfo.Id mechanism) {
    return mechanism == JsonTypeInfo.Id.NAME || mechanism == JsonTypeInfo.Id.SIMPLE_NAME;
  }

  private TagTable variantTags(TypeIdResolver ids) {
    TagTable table = new TagTable(handledType());
    for (NamedType variant : variants) {
      Class<?> type = variant.getType();
      table.addVariant(
          variant.hasName() ? variant.getName() : ids.idFromValueAndType(null, type), type);
    }
    return table;
  }
}
