package io.binformat.internal.codec;

import io.binformat.internal.compact.Name;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The names by which the compact form tells a type's properties or variants apart. */
public final class Names {
  private Names() {}

  public static List<Name> of(JavaType owner, List<Property> properties) {
    List<Name> names = new ArrayList<>();
    for (Property property : properties) {
      names.add(Name.of(property.name(), property.tag()));
    }
    return requireDistinct(owner, names);
  }

  public static List<Name> of(HierarchyModel model) {
    List<Name> names = new ArrayList<>();
    for (HierarchyModel.Variant variant : model.variants()) {
      names.add(Name.of(variant.name(), variant.tag()));
    }
    return requireDistinct(model.type(), names);
  }

  /** The tag that a name has, or counts as having. */
  public static int tagOf(Name name) {
    return name.tag() != null ? name.tag() : Tags.ofName(name.text());
  }

  private static List<Name> requireDistinct(JavaType owner, List<Name> names) {
    Set<String> texts = new HashSet<>();
    Map<Integer, Name> byTag = new HashMap<>();
    for (Name name : names) {
      if (!texts.add(name.text())) {
        throw Failure.unmappable(
            "In "
                + owner.raw().getName()
                + ", two are named "
                + name.text()
                + ", and the compact form goes by names; rename one");
      }
      Name other = byTag.put(tagOf(name), name);
      // Two name tags may be equal, since without a declared tag only the names count.
      if (other != null && (other.tag() != null || name.tag() != null)) {
        throw Settings.sharedTag(owner, other.text(), name.text(), tagOf(name));
      }
    }
    return names;
  }
}
