package io.binformat.internal.go.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.codec.Variants;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The general way to read a struct: fields in any order, of any type that converts, unknown ones
 * skipped, and the instance made by reflection. Generated readers hand over to it at the first
 * field that is not as our own writer would have it.
 */
final class StructPlan {
  private static final int OBJECT_BYTES = 16;

  final StructModel model;
  final Settings settings;
  final Skipper skipper;
  final List<FieldReader> fields;

  /** Reads the values of the model's extras, where those have no slot of their own. */
  final @Nullable ValueReader extraReader;

  final int memoryBytes;
  private final TagIndex index;
  private final UnknownFields unknownFields;

  StructPlan(StructModel model, Readers readers, Function<JavaType, ValueReader> lookup) {
    this.model = model;
    this.settings = readers.settings;
    this.skipper = readers.skipper;
    List<Property> properties = settings.fields(model);
    int[] tags = settings.tags(model);
    List<FieldReader> built = new ArrayList<>();
    for (int i = 0; i < tags.length; i++) {
      Property property = properties.get(i);
      ValueReader reader =
          property.isHidden()
              ? new DiscardingReader(property.type(), readers)
              : find(property, property.type(), lookup);
      built.add(
          FieldReader.of(property, tags[i], reader, requireNonNull(model.creator()), settings));
    }
    this.fields = List.copyOf(built);
    Property extras = model.extras();
    this.extraReader =
        extras == null || extras.isHidden() || settings.isPlain()
            ? null
            : find(extras, extras.type().as(Map.class).argument(1), lookup);
    this.memoryBytes = OBJECT_BYTES + fields.stream().mapToInt(FieldReader::memoryBytes).sum();
    this.index =
        new TagIndex(
            tags,
            i -> TagIndex.names(properties.get(i).name(), properties.get(i).aliases()),
            settings.isPlain());
    this.unknownFields = new UnknownFields(model, tags, settings, extraReader != null);
  }

  private static ValueReader find(
      Property property, JavaType type, Function<JavaType, ValueReader> lookup) {
    try {
      return lookup.apply(type);
    } catch (Failure e) {
      throw e.inProperty(property.name());
    }
  }

  /**
   * Reads the remaining fields, leaves the struct, and makes the instance.
   *
   * @param values those read so far, as from {@link StructModel#newValues}
   */
  Object finish(Input in, @Nullable Object[] values, int fieldsLeft) {
    SeenTags unknown = null;
    int skippedStructAt = -1;
    for (int left = fieldsLeft; left > 0; left--) {
      if (settings.isPlain() && in.match(Literal.NULL_SLOT)) {
        continue;
      }
      int tag = in.readTag();
      int found = index.find(tag);
      if (found < 0) {
        unknownFields.check(tag);
        unknown = unknown == null ? new SeenTags() : unknown;
        unknown.add(tag);
        skippedStructAt = skip(in, tag);
      } else if (values[found] != StructModel.ABSENT) {
        throw SeenTags.repeated(tag).inProperty(fields.get(found).property().name());
      } else {
        try {
          values[found] = fields.get(found).readAfterTag(in);
        } catch (RuntimeException e) {
          throw failed(e, found);
        }
      }
    }
    if (unknown != null) {
      unknown.checkDistinct();
      if (allAbsent(values)) {
        unknownFields.checkNoneMatched(unknown, skippedStructAt >= 0);
        if (unknown.count() == 1 && skippedStructAt >= 0) {
          checkIsNotWrapped(in, skippedStructAt);
        }
      }
    }
    in.leave();
    return instantiate(values);
  }

  /**
   * A lone unknown struct that has this class's names is a variant of a hierarchy that it does not
   * know.
   */
  private void checkIsNotWrapped(Input message, int structAt) {
    Input in = new Input(message.buffer(), structAt, message.position(), message.limits());
    for (int left = in.readSize("a count of fields"); left > 0; left--) {
      int tag = in.readTag();
      if (tag >= Tags.FIRST_NAME_TAG && index.find(tag) >= 0) {
        throw Variants.wrapped(model.type());
      }
      skipper.skipDescribed(in);
    }
    // Skipping it again is work that the message pays for.
    message.charge(in.spentByteCount());
  }

  /** Skips a field, and returns where its payload began if it was a struct, or else -1. */
  private int skip(Input in, int tag) {
    try {
      WireType type = WireType.read(in);
      int start = in.position();
      skipper.skip(in, type);
      return type.kind() == Kinds.STRUCT ? start : -1;
    } catch (RuntimeException e) {
      throw Failure.of(e).inTag(tag);
    }
  }

  private static boolean allAbsent(@Nullable Object[] values) {
    for (Object value : values) {
      if (value != StructModel.ABSENT) {
        return false;
      }
    }
    return true;
  }

  Object instantiate(@Nullable Object[] values) {
    for (int i = 0; i < fields.size(); i++) {
      if (values[i] == StructModel.ABSENT) {
        values[i] = fields.get(i).absent();
      }
    }
    return model.instantiate(values);
  }

  /** Adds a field's name to the path of what was thrown; an index below 0 adds nothing. */
  Failure failed(Throwable thrown, int field) {
    Failure failure = Failure.of(thrown);
    return field < 0 ? failure : failure.inProperty(fields.get(field).property().name());
  }
}
