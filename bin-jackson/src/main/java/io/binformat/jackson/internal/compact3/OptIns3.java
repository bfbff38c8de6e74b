package io.binformat.jackson.internal.compact3;

import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.optin.Additions;
import io.binformat.jackson.internal.optin.BinAnnotations;
import io.binformat.jackson.internal.optin.LaneState;
import io.binformat.jackson.internal.optin.Marshaller;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotationIntrospectorPair;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;

/**
 * The application's annotations, with the opt-ins that go beyond its JSON: a codec replaces a
 * class's serializer, and a tag makes a property of a member that JSON does not know.
 */
final class OptIns3 extends AnnotationIntrospectorPair {
  private static final long serialVersionUID = 1L;

  private final SerializationConfig jsonWriting;
  private final DeserializationConfig jsonReading;
  private final transient LaneState lane;
  private final transient Additions additions = new Additions(this::knownToJson);

  OptIns3(
      AnnotationIntrospector application,
      SerializationConfig jsonWriting,
      DeserializationConfig jsonReading,
      LaneState lane) {
    super(application, nopInstance());
    this.jsonWriting = jsonWriting;
    this.jsonReading = jsonReading;
    this.lane = lane;
  }

  @Override
  public @Nullable Object findSerializer(MapperConfig<?> config, Annotated annotated) {
    Marshaller marshaller = marshaller(annotated, Direction.WRITE);
    return marshaller != null
        ? new Marshalling3.Writing(marshaller)
        : checked(annotated, super.findSerializer(config, annotated));
  }

  @Override
  public @Nullable Object findDeserializer(MapperConfig<?> config, Annotated annotated) {
    Marshaller marshaller = marshaller(annotated, Direction.READ);
    return marshaller != null
        ? new Marshalling3.Reading(annotated.getRawType(), marshaller, lane)
        : checked(annotated, super.findDeserializer(config, annotated));
  }

  private @Nullable Marshaller marshaller(Annotated annotated, Direction direction) {
    return annotated instanceof AnnotatedClass
        ? Marshaller.find(annotated.getRawType(), direction, lane.settings())
        : null;
  }

  /** No modifier sees a handler that a class names in an annotation. */
  private static @Nullable Object checked(Annotated annotated, @Nullable Object handler) {
    if (handler != null && annotated instanceof AnnotatedClass) {
      new BinAnnotations(annotated.getRawType()).checkHandledBy(handler);
    }
    return handler;
  }

  @Override
  public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
    return super.hasIgnoreMarker(config, member) && !isAdded(member);
  }

  private boolean isAdded(AnnotatedMember member) {
    return member instanceof AnnotatedParameter argument
        ? additions.includes((Executable) argument.getMember(), argument.getIndex())
        : additions.includes(member.getMember());
  }

  @Override
  public @Nullable PropertyName findNameForSerialization(
      MapperConfig<?> config, Annotated annotated) {
    return addedNameOr(annotated, super.findNameForSerialization(config, annotated));
  }

  @Override
  public @Nullable PropertyName findNameForDeserialization(
      MapperConfig<?> config, Annotated annotated) {
    return addedNameOr(annotated, super.findNameForDeserialization(config, annotated));
  }

  private @Nullable PropertyName addedNameOr(Annotated annotated, @Nullable PropertyName own) {
    Member member = annotated instanceof AnnotatedMember each ? BinAnnotations3.raw(each) : null;
    String name = member == null ? null : additions.nameOf(member);
    return name == null ? own : PropertyName.construct(name);
  }

  Set<String> added(Class<?> type) {
    return additions.of(type);
  }

  private Set<String> knownToJson(Class<?> raw, BinAnnotations marks) {
    JavaType type = jsonWriting.constructType(raw);
    ClassIntrospector classes = jsonWriting.classIntrospectorInstance();
    BeanDescription shown =
        classes.introspectForSerialization(type, classes.introspectClassAnnotations(type));
    BeanDescription accepted = BinAnnotations3.accepted(jsonReading, type);
    Class<?> builder =
        jsonReading
            .getAnnotationIntrospector()
            .findPOJOBuilder(jsonReading, accepted.getClassInfo());
    if (builder != null) {
      accepted =
          jsonReading
              .classIntrospectorInstance()
              .introspectForDeserializationWithBuilder(
                  jsonReading.constructType(builder), accepted);
    }
    Set<String> known = new HashSet<>();
    for (BeanPropertyDefinition property : shown.findProperties()) {
      if (property.couldSerialize()) {
        known.add(marks.javaName(property.getInternalName()));
      }
    }
    List<BeanPropertyDefinition> settable = accepted.findProperties();
    for (BeanPropertyDefinition property : settable) {
      if (property.couldDeserialize()
          && !accepted.getIgnoredPropertyNames().contains(property.getName())) {
        known.add(marks.javaName(property.getInternalName()));
      }
    }
    Stream.of(
            shown.findJsonValueAccessor(), shown.findAnyGetter(), accepted.findAnySetterAccessor())
        .map(BinAnnotations3::raw)
        .forEach(member -> known.add(member == null ? "" : marks.javaName(member)));
    return known;
  }
}
