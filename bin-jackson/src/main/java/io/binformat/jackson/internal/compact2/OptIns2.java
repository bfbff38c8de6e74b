package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.AnnotationIntrospectorPair;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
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

/**
 * The application's annotations, with the opt-ins that go beyond its JSON: a codec replaces a
 * class's serializer, and a tag makes a property of a member that JSON does not know.
 */
final class OptIns2 extends AnnotationIntrospectorPair {
  private static final long serialVersionUID = 1L;

  private final SerializationConfig jsonWriting;
  private final DeserializationConfig jsonReading;
  private final transient LaneState lane;
  private final transient Additions additions = new Additions(this::knownToJson);

  OptIns2(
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
  public @Nullable Object findSerializer(Annotated annotated) {
    Marshaller marshaller = marshaller(annotated, Direction.WRITE);
    return marshaller != null
        ? new Marshalling2.Writing(marshaller)
        : checked(annotated, super.findSerializer(annotated));
  }

  @Override
  public @Nullable Object findDeserializer(Annotated annotated) {
    Marshaller marshaller = marshaller(annotated, Direction.READ);
    return marshaller != null
        ? new Marshalling2.Reading(annotated.getRawType(), marshaller, lane)
        : checked(annotated, super.findDeserializer(annotated));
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
  public boolean hasIgnoreMarker(AnnotatedMember member) {
    return super.hasIgnoreMarker(member) && !isAdded(member);
  }

  private boolean isAdded(AnnotatedMember member) {
    return member instanceof AnnotatedParameter argument
        ? additions.includes((Executable) argument.getMember(), argument.getIndex())
        : additions.includes(member.getMember());
  }

  @Override
  public @Nullable PropertyName findNameForSerialization(Annotated annotated) {
    return addedNameOr(annotated, super.findNameForSerialization(annotated));
  }

  @Override
  public @Nullable PropertyName findNameForDeserialization(Annotated annotated) {
    return addedNameOr(annotated, super.findNameForDeserialization(annotated));
  }

  private @Nullable PropertyName addedNameOr(Annotated annotated, @Nullable PropertyName own) {
    Member member = annotated instanceof AnnotatedMember each ? BinAnnotations2.raw(each) : null;
    String name = member == null ? null : additions.nameOf(member);
    return name == null ? own : PropertyName.construct(name);
  }

  Set<String> added(Class<?> type) {
    return additions.of(type);
  }

  private Set<String> knownToJson(Class<?> raw, BinAnnotations marks) {
    JavaType type = jsonWriting.constructType(raw);
    BeanDescription shown = jsonWriting.introspect(type);
    BeanDescription accepted = jsonReading.introspect(type);
    Class<?> builder = accepted.findPOJOBuilder();
    if (builder != null) {
      accepted = jsonReading.introspectForBuilder(jsonReading.constructType(builder), accepted);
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
        .map(BinAnnotations2::raw)
        .forEach(member -> known.add(member == null ? "" : marks.javaName(member)));
    return known;
  }
}
