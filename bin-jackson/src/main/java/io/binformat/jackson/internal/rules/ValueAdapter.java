package io.binformat.jackson.internal.rules;

import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.jackson.internal.behavior.Accepted;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Does to a property's value what Jackson would between reading and setting it.
 *
 * @param trees set where Jackson itself reads the value
 * @param id set for the property that is given the type id
 */
record ValueAdapter(Accepted accepted, JavaType type, @Nullable Trees trees, @Nullable TypeIds id)
    implements Property.Adapter {
  boolean isNeeded() {
    return trees != null || id != null || hasRuleForNull() || hasRuleForElements();
  }

  private boolean hasRuleForNull() {
    return accepted.nulls().value() != Nulls.SET;
  }

  boolean hasRuleForElements() {
    return accepted.nulls().content() != Nulls.SET && Types.content(type) != null;
  }

  @Override
  public @Nullable Object apply(@Nullable Object value) {
    // Under Go's conventions, and in gob, a missing string has read as an empty one.
    if (id != null && (value == null || value == StructModel.ABSENT || value.equals(""))) {
      String missing = id.whenMissing();
      if (missing != null) {
        return accepted.parse().apply(missing);
      }
    } else if (id != null && value != null && id.isExistingProperty()) {
      id.requireOwn(value);
    }
    if (value == StructModel.ABSENT) {
      return value;
    }
    if (hasRuleForNull() && (value == null || value.equals(Optional.empty()))) {
      return byRuleForNull();
    }
    if (trees != null) {
      // A creator or a coercion can make a null of any value.
      Object parsed = accepted.parse().apply(trees.toJson(value, type));
      return hasRuleForNull() && parsed == null ? byRuleForNull() : parsed;
    }
    if (hasRuleForElements()) {
      requireElements(value, type);
    }
    return value;
  }

  private @Nullable Object byRuleForNull() {
    return switch (accepted.nulls().value()) {
      case SKIP -> StructModel.ABSENT;
      case FAIL -> throw Failure.mismatch("Expected a value but found null");
      default -> accepted.parse().apply("null");
    };
  }

  private static void requireElements(@Nullable Object container, JavaType type) {
    JavaType content = Types.content(type);
    if (content != null) {
      for (Object each : Types.elements(container)) {
        if (each == null) {
          throw Failure.mismatch("Expected elements that are not null but found one that is");
        }
        requireElements(each, content);
      }
    }
  }
}
