package io.binformat.jackson.internal.compact3;

import io.binformat.BinTag;
import io.binformat.jackson.internal.optin.BinAnnotations;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ContextualKeyDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.jsontype.NamedType;

/** Matches by {@code BinTag} ahead of the name. Other classes keep their deserializers. */
final class TagOnRead3 extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1L;

  private final transient Map<Class<?>, TagTable> tables = new ConcurrentHashMap<>();
  private final transient OptIns3 optIns;
  private final transient LaneState lane;
  private final boolean matchesEveryClass;

  TagOnRead3(OptIns3 optIns, LaneState lane, boolean matchesEveryClass) {
    this.lane = lane;
    this.optIns = optIns;
    this.matchesEveryClass = matchesEveryClass;
  }

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      BeanDeserializerBuilder builder) {
    BinAnnotations marks = BinAnnotations3.of(config, bean.get(), builder);
    TagTable table = new TagTable(bean.getBeanClass());
    List<SettableBeanProperty> properties = new ArrayList<>();
    builder.getProperties().forEachRemaining(properties::add);
    for (SettableBeanProperty property : properties) {
      table.add(
          property.getName(),
          marks.tag(property.getName(), BinAnnotations3.raw(property.getMember())));
    }
    if (builder.getBuildMethod() != null) {
      for (String added : optIns.added(builder.getBuildMethod().getType().getRawClass())) {
        marks.warn(
            "@BinTag cannot make " + added + " readable, because the builder does not set it");
      }
    }
    if (bean.get().isNonStaticInnerClass()) {
      // Jackson makes one only with the deserializer that it built.
      marks.warnOfTags("it is an inner class that is not static");
    } else if (table.declaresAny() || matchesEveryClass) {
      tables.put(bean.getBeanClass(), table);
    }
    return builder;
  }

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> deserializer) {
    TagTable table = tables.get(bean.getBeanClass());
    List<NamedType> variants =
        List.copyOf(
            config
                .getSubtypeResolver()
                .collectAndResolveSubtypesByTypeId(config, bean.getClassInfo()));
    boolean matchesVariants =
        (matchesEveryClass && variants.size() > 1)
            || variants.stream().anyMatch(each -> each.getType().isAnnotationPresent(BinTag.class));
    return table == null && !matchesVariants
        ? deserializer
        : new MatchByTag3(deserializer, table, matchesVariants ? variants : List.of(), lane);
  }

  @Override
  public ValueDeserializer<?> modifyEnumDeserializer(
      DeserializationConfig config,
      JavaType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> deserializer) {
    TagTable table = TagTable.ofEnum(type.getRawClass());
    return table != null && (table.declaresAny() || matchesEveryClass)
        ? new MatchByTag3(deserializer, table, List.of(), lane)
        : deserializer;
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer deserializer) {
    TagTable table = TagTable.ofEnum(type.getRawClass());
    if (table == null
        || !(table.declaresAny() || matchesEveryClass)
        || deserializer instanceof ContextualKeyDeserializer) {
      return deserializer;
    }
    return new KeyDeserializer() {
      @Override
      public Object deserializeKey(String key, DeserializationContext reading) {
        TokenReader tokens = lane.reading();
        Object constant = tokens == null ? null : table.matchConstant(key, tokens.tags().of(key));
        return constant != null ? constant : deserializer.deserializeKey(key, reading);
      }
    };
  }
}
