package io.binformat.jackson.internal.behavior;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.annotation.Annotation;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names the features of Jackson that have no counterpart here. Each method gives the first that is
 * in use, worded to follow "it has". A definition counts unless it is null or false.
 */
public final class Features {
  private static final String FILTERS_ELEMENTS = "APPLY_JSON_INCLUDE_FOR_CONTAINERS";

  /** Jackson's annotations as of 2.21, each of which is either followed or declined. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "Jackson(Annotation|AnnotationsInside|Inject)|Json(Alias|AnyGetter|AnySetter|AutoDetect"
              + "|BackReference|ClassDescription|Creator|DeserializeAs|EnumDefaultValue|Filter|Format"
              + "|Getter|IdentityInfo|IdentityReference|Ignore|IgnoreProperties|IgnoreType|Include"
              + "|IncludeProperties|Key|ManagedReference|Merge|Property|PropertyDescription"
              + "|PropertyOrder|RawValue|RootName|SerializeAs|Setter|SubTypes|TypeId|TypeInfo|TypeName"
              + "|Unwrapped|Value|View)");

  private Features() {}

  public static @Nullable String ofMapper(
      @Nullable Object defaultTyper,
      boolean wrapsRoot,
      boolean staticTyping,
      boolean nullSerializer,
      @Nullable Nulls contentNulls,
      Stream<? extends Enum<?>> enabledForWriting,
      Stream<Object> streams) {
    return first(
        named(defaultTyper, "default typing"),
        named(wrapsRoot, "WRAP_ROOT_VALUE or UNWRAP_ROOT_VALUE"),
        named(staticTyping, "USE_STATIC_TYPING"),
        named(nullSerializer, "a serializer for nulls"),
        named(contentNulls != null && contentNulls != Nulls.SET, "a default for contentNulls"),
        // By name, since early versions lack it.
        named(
            enabledForWriting.anyMatch(each -> each.name().equals(FILTERS_ELEMENTS)),
            FILTERS_ELEMENTS),
        named(
            streams.anyMatch(each -> !each.getClass().getName().contains(".jackson.core.json.")),
            "a decorated generator or parser"));
  }

  public static @Nullable String ofSite(
      @Nullable Object filterId,
      @Nullable Object objectId,
      @Nullable Object unwrapper,
      @Nullable Object typeInfo,
      Stream<Annotation> annotations) {
    return first(
        named(filterId, "@JsonFilter"),
        named(objectId, "@JsonIdentityInfo"),
        named(unwrapper, "@JsonUnwrapped"),
        named(typeInfo, "@JsonTypeInfo on the property itself"),
        ofUnknown(annotations));
  }

  public static @Nullable String ofUnknown(Stream<Annotation> annotations) {
    return annotations
        .map(Annotation::annotationType)
        .filter(Features::isUnknown)
        .map(each -> "@" + each.getSimpleName() + ", which is newer than this library")
        .findFirst()
        .orElse(null);
  }

  public static @Nullable String ofSerializer(
      @Nullable Object filterId,
      @Nullable Object objectId,
      @Nullable Object typeId,
      JsonFormat.@Nullable Shape shape,
      boolean virtualProperty) {
    return first(
        ofSite(filterId, objectId, null, null, Stream.empty()),
        named(typeId, "@JsonTypeId"),
        named(shape == JsonFormat.Shape.ARRAY, "the shape of an array"),
        named(virtualProperty, "a property that no field or getter stands behind"));
  }

  public static @Nullable String ofDeserializer(
      @Nullable Object objectId,
      @Nullable Object injectables,
      @Nullable Object unwrapped,
      @Nullable Object externalTypes,
      JsonFormat.@Nullable Shape shape,
      Object instantiator) {
    return first(
        ofSite(null, objectId, unwrapped, externalTypes, Stream.empty()),
        ofSetter(injectables, false),
        ofSerializer(null, null, null, shape, false),
        named(!isPlainInstantiator(instantiator), "a ValueInstantiator of its own"));
  }

  public static @Nullable String ofSetter(@Nullable Object injected, boolean setsByOtherCode) {
    return first(
        named(injected, "@JacksonInject"),
        named(setsByOtherCode, "@JsonMerge, an inner class or a module's way of being set"));
  }

  /** Takes the writer of a property, and the one that stands in for it under a view. */
  @SuppressWarnings("ReferenceEquality")
  public static @Nullable String ofViewWriter(Object writer, @Nullable Object inView) {
    return named(
        inView != null && inView != writer && !Behavior.Coded.isJacksons(inView.getClass()),
        "a writer of its own for views");
  }

  /** Whether an instantiator only calls the creator that it names. Kotlin's adds defaults. */
  public static boolean isPlainInstantiator(Object instantiator) {
    return Behavior.Coded.isJacksons(instantiator.getClass())
        || instantiator.getClass().getName().endsWith(".module.kotlin.KotlinValueInstantiator");
  }

  /** Whether a wrapper around a property adds only a back reference, or speed. */
  public static boolean onlyDelegates(Object wrapper) {
    String name = wrapper.getClass().getName();
    return Behavior.Coded.isJacksons(wrapper.getClass())
        && (name.endsWith(".ManagedReferenceProperty") || name.contains(".blackbird."));
  }

  /** Jackson's rule for a property under these views, which may be none. */
  public static boolean isInView(
      @Nullable Class<?> active, Class<?> @Nullable [] views, boolean byDefault) {
    if (active == null) {
      return true;
    }
    return (views == null || views.length == 0)
        ? byDefault
        : Stream.of(views).anyMatch(view -> view.isAssignableFrom(active));
  }

  /** A later Jackson may hide a property in a way that its serializers do not show here. */
  private static boolean isUnknown(Class<?> annotation) {
    return annotation.getPackageName().equals(JacksonAnnotation.class.getPackageName())
        && !KNOWN.matcher(annotation.getSimpleName()).matches();
  }

  public static @Nullable String named(@Nullable Object definition, String name) {
    return definition == null || definition.equals(false) ? null : name;
  }

  private static @Nullable String first(@Nullable String... names) {
    return Stream.of(names).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /**
   * Jackson 3.0 and 2 have no list for a member without annotations, and some versions fail on it.
   */
  public static Stream<Annotation> annotations(Supplier<Stream<Annotation>> ofMember) {
    try {
      return ofMember.get();
    } catch (NullPointerException none) {
      return Stream.empty();
    }
  }
}
