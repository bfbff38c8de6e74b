package io.binformat.jackson.internal.generated;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Property;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.NameFilter;
import io.binformat.jackson.internal.shape.Shape;
import io.binformat.jackson.internal.shape.Site;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a property may ask for, in either direction, and the type by which it then travels. */
final class KnownProperties {
  private final Internals mapper;
  private final KnownValues values;
  private final CustomCodecs codecs;

  KnownProperties(Internals mapper, KnownValues values, CustomCodecs codecs) {
    this.mapper = mapper;
    this.values = values;
    this.codecs = codecs;
  }

  JavaType typeOf(
      Internals.Place place, Site site, Shape.@Nullable Coded custom, Direction direction) {
    JavaType type = NotKnown.resolved(mapper.typeOf(place, direction), place.name());
    if (site.unsupported() != null) {
      throw NotKnown.because(place, "has " + site.unsupported());
    }
    if (custom != null && !custom.isStandard()) {
      throw NotKnown.because(place, "is handled by " + custom.handler().getName());
    }
    if (!site.names().equals(NameFilter.ALL) || site.ignoresUnknown() || site.sortsEntries()) {
      throw NotKnown.because(place, "filters or sorts what it holds");
    }
    if (custom == null && !site.coded() && !hasFormat(site)) {
      return type;
    }
    if (!holdsOnlyValues(type, direction)) {
      throw NotKnown.because(place, "has a format or code, and holds more than single values");
    }
    return type.withUsage(new Role.Formatted(place));
  }

  /** Some of Jackson 2's modules give every member an empty format. */
  static boolean hasFormat(Site site) {
    return site.format() != null && !site.format().equals(JsonFormat.Value.empty());
  }

  /** Whether Jackson can handle the type with none of the application's serializers or opt-ins. */
  boolean holdsOnlyValues(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    if (codecs.forType(type) != null || !values.isJacksons(type, direction)) {
      return false;
    }
    JavaType content = KnownContainers.content(type);
    if (content == null) {
      return KnownValues.isJdkValue(type)
          || (raw.isEnum()
              && !EnumModel.of(type).isTagged()
              && mapper.json().typeInfo(type) == null);
    }
    return (raw.isArray() || (JdkTypes.isJdk(raw) && !Map.class.isAssignableFrom(raw)))
        && holdsOnlyValues(content, direction);
  }

  static Property property(String name, JavaType type, int tag, Access access) {
    return new Property(name, List.of(), type, tag, access, List.of(), false, false, null, null);
  }
}
