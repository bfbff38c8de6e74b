package io.binformat.internal.schema;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.Kind;
import io.binformat.internal.codec.Recursion;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Follows a mapper's models in one direction, as its writers or its readers do. */
final class SchemaTypeFinder {
  /** Every definition met. A field that this direction hides has the shape null. */
  final Map<String, Definition> definitions = new HashMap<>();

  private final Mapper mapper;
  private final Settings settings;
  private final Direction direction;
  private final Function<TypeModel, String> names;
  private final Set<String> begun = new HashSet<>();

  SchemaTypeFinder(Mapper mapper, Direction direction, Function<TypeModel, String> names) {
    this.mapper = mapper;
    this.settings = mapper.settings();
    this.direction = direction;
    this.names = names;
  }

  SchemaType shape(JavaType type) {
    BinCodec<?> codec = settings.codecs().forType(type);
    if (codec != null) {
      return codec.kind() == Kinds.BYTES
          ? new SchemaType.Marshalled(codec.type().getSimpleName())
          : new SchemaType.Custom(codec.kind());
    }
    TypeModel model = mapper.models().of(type, direction);
    if (model instanceof TypeModel.Scalar scalar) {
      return scalar(scalar);
    } else if (model instanceof TypeModel.Text) {
      return JdkTypes.isJdk(type.raw()) && !CharSequence.class.isAssignableFrom(type.raw())
          ? new SchemaType.Text(type.raw().getSimpleName())
          : Scalar.STRING;
    } else if (model instanceof TypeModel.SelfMarshalled) {
      return new SchemaType.Marshalled(type.raw().getSimpleName());
    } else if (model instanceof TypeModel.Dynamic) {
      return Scalar.ANY;
    }
    boolean needsName =
        model instanceof StructModel
            || model instanceof HierarchyModel
            || model instanceof EnumModel
            || Recursion.containsItself(type, direction, mapper.models(), settings.codecs());
    if (needsName) {
      return define(model);
    }
    return model instanceof TypeModel.Converted converted
        ? shape(converted.content())
        : container(model);
  }

  private SchemaType container(TypeModel model) {
    if (model instanceof SequenceModel sequence) {
      int length = sequence.fixedLength();
      boolean isSet = length == 0 && Set.class.isAssignableFrom(model.type().raw());
      return new SchemaType.Sequence(length, isSet, shape(sequence.element()));
    }
    return model instanceof MapModel map
        ? new SchemaType.Mapping(shape(map.key()), shape(map.value()))
        : container(mapper.models().of(((TypeModel.Converted) model).content(), direction));
  }

  private static Scalar scalar(TypeModel.Scalar model) {
    return switch (model.sort()) {
      case BOOLEAN -> Scalar.BOOL;
      case INTEGER, FLOAT, COMPLEX ->
          model.type().boxed() == Character.class && model.kind() == Kind.UINT16
              ? Scalar.CHAR
              : Scalar.valueOf(requireNonNull(model.kind()).name());
      case STRING -> Scalar.STRING;
      case BIG_INTEGER -> Scalar.BIGINT;
      case BIG_DECIMAL -> Scalar.DECIMAL;
      case UUID -> Scalar.UUID;
      case DURATION -> Scalar.DURATION;
      case TIME ->
          switch (requireNonNull(Times.of(model.type().raw()))) {
            case INSTANT, SQL_TIMESTAMP -> Scalar.TIME;
            case OFFSET_DATE_TIME -> Scalar.TIME_OFFSET;
            case DATE, SQL_DATE, SQL_TIME -> Scalar.TIME_MILLIS;
          };
    };
  }

  private SchemaType define(TypeModel model) {
    String name = names.apply(model);
    if (begun.add(name)) {
      definitions.put(name, definition(name, model));
    }
    return new SchemaType.Named(name);
  }

  private Definition definition(String name, TypeModel model) {
    if (model instanceof StructModel struct) {
      return struct(name, struct);
    } else if (model instanceof HierarchyModel hierarchy) {
      return oneOf(name, hierarchy);
    }
    return model instanceof EnumModel constants
        ? enumeration(name, constants)
        : new Definition.Container(name, container(model));
  }

  private Definition struct(String name, StructModel model) {
    int[] tags = settings.tags(model);
    List<Field> fields = new ArrayList<>();
    for (Property property : settings.fields(model)) {
      fields.add(field(property, tags[fields.size()]));
    }
    Property extras = model.extras();
    SchemaType others =
        extras == null || extras.isHidden() || settings.isPlain()
            ? null
            : shape(extras.type().as(Map.class).argument(1));
    Set<String> known = settings.isPlain() ? null : model.knownNames();
    return new Definition.Struct(
        name, false, fields, known != null, known == null ? List.of() : List.copyOf(known), others);
  }

  private Field field(Property property, int tag) {
    if (property.isHidden()) {
      return Field.of(property.name(), tag, Scalar.NULL);
    }
    JavaType type = property.type();
    SchemaType shape = shape(type);
    Set<Field.Flag> flags = EnumSet.noneOf(Field.Flag.class);
    boolean isBox = shape instanceof Scalar each && each.isPrimitive() && !type.raw().isPrimitive();
    if (isBox || type.raw().getName().startsWith("java.util.Optional")) {
      flags.add(Field.Flag.OPTIONAL);
    }
    if (property.required()) {
      flags.add(Field.Flag.REQUIRED);
    }
    return new Field(property.name(), tag, shape, shape, flags, sorted(property.aliases()));
  }

  private Definition oneOf(String name, HierarchyModel model) {
    int[] tags = settings.tags(model);
    List<Field> fields = new ArrayList<>();
    for (HierarchyModel.Variant variant : model.variants()) {
      SchemaType shape = model.allows(variant) ? shape(variant.type()) : Scalar.NULL;
      fields.add(
          new Field(
              variant.name(),
              tags[fields.size()],
              shape,
              shape,
              Set.of(),
              sorted(variant.aliases())));
    }
    return new Definition.Struct(name, true, fields, false, List.of(), null);
  }

  private static Definition enumeration(String name, EnumModel model) {
    List<Definition.Constant> constants = new ArrayList<>();
    for (EnumModel.Constant each : model.constants()) {
      boolean isDefault = each.value().equals(model.fallback());
      constants.add(
          new Definition.Constant(each.name(), each.tag(), isDefault, sorted(each.aliases())));
    }
    Kind kind = Objects.requireNonNullElse(model.type().kind(), Kind.INT);
    return new Definition.Enumeration(
        name, model.isTagged() ? Scalar.valueOf(kind.name()) : Scalar.STRING, constants);
  }

  private static List<String> sorted(List<String> names) {
    return names.stream().sorted().distinct().toList();
  }
}
