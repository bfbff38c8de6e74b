package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.PropertyMetadata;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.CreatorProperty;
import com.fasterxml.jackson.databind.deser.SettableAnyProperty;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import io.binformat.jackson.internal.optin.BinAnnotations;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps what has {@code BinIgnore} from being set. A value for it is skipped without an error. */
public final class HideOnRead2 extends BeanDeserializerModifier {
  private static final long serialVersionUID = 1L;

  private final Set<Class<?>> beans = ConcurrentHashMap.newKeySet();

  @Override
  public BeanDeserializerBuilder updateBuilder(
      DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
    beans.add(bean.getBeanClass());
    BinAnnotations marks = BinAnnotations2.of(config, bean, builder);
    SettableBeanProperty id =
        builder.getObjectIdReader() == null ? null : builder.getObjectIdReader().idProperty;
    if (id != null && BinAnnotations2.hides(marks, id.getName(), id.getMember())) {
      throw marks.refusal("@BinIgnore cannot hide the object id " + id.getName());
    }
    hideArguments(config, marks, builder);
    List<SettableBeanProperty> properties = new ArrayList<>();
    builder.getProperties().forEachRemaining(properties::add);
    for (SettableBeanProperty property : properties) {
      if (BinAnnotations2.hides(marks, property.getName(), property.getMember())) {
        builder.addOrReplaceProperty(new Discarded2(property), true);
      }
    }
    SettableAnyProperty anySetter = builder.getAnySetter();
    if (anySetter != null
        && BinAnnotations2.hides(marks, null, anySetter.getProperty().getMember())) {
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
      if (BinAnnotations2.hides(marks, arguments[i].getName(), arguments[i].getMember())) {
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
    Discarded2.Skipping skipping = new Discarded2.Skipping(argument.getType().getRawClass());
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
                    : config.getAnnotationIntrospector().findInjectableValue(member),
                PropertyMetadata.STD_OPTIONAL)
            .withValueDeserializer(skipping)
            .withNullProvider(skipping);
    absent.markAsIgnorable();
    return absent;
  }

  @Override
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> deserializer) {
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
    public SettableBeanProperty[] getFromObjectArguments(DeserializationConfig config) {
      return arguments;
    }
  }
}
