package io.binformat.internal.codec;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Tags;
import io.binformat.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that a mapper was built with. */
public record Settings(
    Form form,
    Conventions conventions,
    boolean canonical,
    Limits limits,
    CustomCodecs codecs,
    Map<Class<?>, List<Class<?>>> hierarchies,
    boolean generateCodecs,
    Introspector introspector) {

  public boolean isPlain() {
    return form == Form.PLAIN;
  }

  /** Whether a property without a declared tag goes by its name rather than its position. */
  public boolean tagsByName() {
    return form != Form.PLAIN && conventions == Conventions.JAVA;
  }

  /** The settings for values of type any, which are described even inside the plain form. */
  public Settings described() {
    return new Settings(
        Form.DESCRIBED,
        conventions,
        canonical,
        limits,
        codecs,
        hierarchies,
        generateCodecs,
        introspector);
  }

  /** The properties that have a tag. Only the plain form gives the extras a field of their own. */
  public List<Property> fields(StructModel model) {
    return isPlain() ? model.slots() : model.properties();
  }

  /** The tag of each of the {@link #fields}. */
  public int[] tags(StructModel model) {
    List<Property> fields = fields(model);
    return tags(
        model.type(),
        fields.stream().map(Property::name).toList(),
        fields.stream().map(Property::tag).toList());
  }

  /** The tag of each variant. */
  public int[] tags(HierarchyModel model) {
    List<HierarchyModel.Variant> variants = model.variants();
    return tags(
        model.type(),
        variants.stream().map(HierarchyModel.Variant::name).toList(),
        variants.stream().map(HierarchyModel.Variant::tag).toList());
  }

  private int[] tags(JavaType owner, List<String> names, List<Integer> declared) {
    int[] tags = new int[names.size()];
    Map<Integer, String> namesByTag = new HashMap<>();
    for (int i = 0; i < tags.length; i++) {
      tags[i] = Tags.of(declared.get(i), names.get(i), i, tagsByName());
      String other = namesByTag.put(tags[i], names.get(i));
      if (other != null) {
        throw sharedTag(owner, other, names.get(i), tags[i]);
      }
    }
    return tags;
  }

  static Failure sharedTag(JavaType owner, String first, String second, int tag) {
    return Failure.unmappable(
        "In "
            + owner.raw().getName()
            + ", "
            + first
            + " and "
            + second
            + " both have the tag "
            + tag
            + "; give one of them another with @BinTag");
  }

  /**
   * Whether the maps, lists, strings and numbers that a JSON parser makes can be written without
   * looking up a writer for each: not where a setting, a codec or the application's JSON has a say
   * in them. The reflective path never does so, which lets the tests compare the two.
   */
  public boolean hasUsualUntypedValues(Models models) {
    JavaType any = JavaType.OBJECT;
    return generateCodecs
        && !canonical
        && Stream.of(String.class, Integer.class, Long.class, Double.class, Boolean.class)
            .allMatch(raw -> ownModel(models, raw) instanceof TypeModel.Scalar)
        && ownModel(models, ArrayList.class) instanceof SequenceModel list
        && list.element().equals(any)
        && ownModel(models, LinkedHashMap.class) instanceof MapModel map
        && map.key().raw() == Object.class
        && map.value().equals(any);
  }

  /** The model that a class is written by; null if it has a codec, or is declined. */
  private @Nullable TypeModel ownModel(Models models, Class<?> raw) {
    JavaType type = JavaType.of(raw);
    try {
      return codecs.forType(type) == null ? models.of(type, Direction.WRITE) : null;
    } catch (Failure declined) {
      return null;
    }
  }
}
