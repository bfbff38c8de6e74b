package io.binformat.gob.internal.mapping;

import io.binformat.gob.GobName;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The Go names of properties. */
public final class FieldNames {
  /** The field that holds a class's properties by any name, as a map. */
  public static final String EXTRAS = "Extras";

  private FieldNames() {}

  /** The name of each of the model's slots. Two that are not hidden never share one. */
  public static List<String> of(StructModel model) {
    List<String> names = new ArrayList<>();
    Map<String, Property> owners = new HashMap<>();
    for (Property property : model.slots()) {
      String name = names.size() < model.properties().size() ? nameOf(property) : EXTRAS;
      Property other = property.isHidden() ? null : owners.put(name, property);
      if (other != null) {
        throw Failure.unmappable(
            "In "
                + model.type().raw().getName()
                + ", "
                + other.name()
                + " and "
                + property.name()
                + " are both "
                + name
                + " to Go; give one of them another name with @GobName");
      }
      names.add(name);
    }
    return names;
  }

  public static boolean isExact(Property property) {
    return Members.find(property.members(), GobName.class) != null;
  }

  private static String nameOf(Property property) {
    GobName exact = Members.find(property.members(), GobName.class);
    if (exact == null) {
      return exported(property.name());
    }
    if (!isExported(exact.value())) {
      throw Failure.unmappable(
          "The @GobName of "
              + property.name()
              + " must start with a capital letter, or Go would ignore it");
    }
    return exact.value();
  }

  /** {@code UserId}, of {@code userId} and of {@code user_id} alike. */
  public static String exported(String name) {
    StringBuilder exported = new StringBuilder();
    boolean startsWord = true;
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int each = name.codePointAt(i);
      if (Character.isLetterOrDigit(each)) {
        exported.appendCodePoint(startsWord ? Character.toUpperCase(each) : each);
      }
      startsWord = !Character.isLetterOrDigit(each);
    }
    // A digit has no capital, and nor do the letters of many scripts.
    return isExported(exported.toString()) ? exported.toString() : "X" + exported;
  }

  /** The spelling under which {@code userId}, {@code UserID} and {@code User_id} agree. */
  public static String key(String name) {
    return Tags.key(exported(name));
  }

  private static boolean isExported(String name) {
    return !name.isEmpty() && Character.getType(name.codePointAt(0)) == Character.UPPERCASE_LETTER;
  }
}
