package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.optin.BinAnnotations;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableAnyProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;

/** Keeps what has {@code BinIgnore} from being set. A value for it is skipped without an error. */
public final class HideOnRead3 extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1L;

  private final Set<Class<?>> beans = ConcurrentHashMap.newKeySet();

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      BeanDeserializerBuilder builder) {
    beans.add(bean.getBeanClass());
    BinAnnotations marks = BinAnnotations3.of(config, bean.get(), builder);
    SettableBeanProperty id =
        builder.getObjectIdReader() == null ? null : builder.getObjectIdReader().idProperty;
    if (id != null && BinAnnotations3.hides(marks, id.getName(), id.getMember())) {
      throw marks.refusal("@BinIgnore cannot hide the object id " + id.getName());
    }
    hideArguments(config, marks, builder);
    List<SettableBeanProperty> properties = new ArrayList<>();
    builder.getProperties().forEachRemaining(properties::add);
    for (SettableBeanProperty property : properties) {
      if (BinAnnotations3.hides(marks, property.getName(), property.getMember())) {
        builder.addOrReplaceProperty(new Discarded3(property), true);
      }
    }
    SettableAnyProperty anySetter = builder.getAnySetter();
    if (anySetter != null
        && BinAnnotations3.hides(marks, null, anySetter.getProperty().getMember())) {
      builder.setAnySetter(null);
      builder.setIgnoreUnknownProperties(true);
    }
    for (String name : marks.hiddenNames()) {
      // A hidden getter may show what the any-setter has kept under its name.
      if (properties.stream().noneMatch(property -> property.getName().equals(name))) {
        builder.addIgnorable(name);
      }
    }
    return builder;
  }

  private static void hideArguments(
      DeserializationConfig config, BinAnnotations marks, BeanDeserializerBuilder builder) {
    SettableBeanProperty[] accepted = builder.getValueInstantiator().getFromObjectArguments(config);
    if (accepted == null) {
      return;
    }
    SettableBeanProperty[] arguments = accepted.clone();
    boolean hidesAny = false;
    for (int i = 0; i < arguments.length; i++) {
      if (BinAnnotations3.hides(marks, arguments[i].getName(), arguments[i].getMember())) {
        builder.addIgnorable(arguments[i].getName());
        arguments[i] = alwaysAbsent(config, arguments[i]);
        hidesAny = true;
      }
    }
    if (hidesAny) {
      builder.setValueInstantiator(new WithArguments(builder.getValueInstantiator(), arguments));
    }
  }

  /** It gets its zero, its injected value or its Kotlin default, even if JSON requires it. */
  private static SettableBeanProperty alwaysAbsent(
      DeserializationConfig config, SettableBeanProperty argument) {
    AnnotatedMember member = argument.getMember();
    Discarded3.Skipping skipping = new Discarded3.Skipping(argument.getType().getRawClass());
    SettableBeanProperty absent =
        CreatorProperty.construct(
                argument.getFullName(),
                argument.getType(),
                null,
                null,
                null,
                member instanceof AnnotatedParameter parameter ? parameter : null,
                argument.getCreatorIndex(),
                member == null
                    ? null
                    : config.getAnnotationIntrospector().findInjectableValue(config, member),
                PropertyMetadata.STD_OPTIONAL)
            .withValueDeserializer(skipping)
            .withNullProvider(skipping);
    absent.markAsIgnorable();
    return absent;
  }

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> deserializer) {
    if (!beans.contains(bean.getBeanClass())) {
      new BinAnnotations(bean.getBeanClass()).checkHandledBy(deserializer);
    }
    return deserializer;
  }

  /** The instantiator itself may be shared with the application's mapper. */
  private static final class WithArguments extends ValueInstantiator.Delegating {
    private static final long serialVersionUID = 1L;

    private final SettableBeanProperty[] arguments;

    WithArguments(ValueInstantiator instantiator, SettableBeanProperty[] arguments) {
      super(instantiator);
      this.arguments = arguments;
    }

    @Override
    public ValueInstantiator createContextual(
        DeserializationContext reading, BeanDescription.Supplier bean) {
      return new WithArguments(delegate().createContextual(reading, bean), arguments);
    }

    @Override
    public SettableBeanProperty[] getFromObjectArguments(DeserializationConfig config) {
      return arguments;
    }
  }
}
