package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonView;
import io.binformat.BinIgnore;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Creator;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.Structs;
import io.binformat.jackson.internal.behavior.Accepted;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules for classes that Jackson writes and reads property by property. */
final class Beans {
  private final Json json;
  private final Values values;
  private final Getters getters;
  private final Setters setters;
  private final boolean isForSchema;

  Beans(Json json, Values values, Getters getters, Setters setters, boolean isForSchema) {
    this.json = json;
    this.values = values;
    this.getters = getters;
    this.setters = setters;
    this.isForSchema = isForSchema;
  }

  /**
   * Both directions get the same slots under every view, and hide what they do not have.
   *
   * @param concrete the class that the members belong to
   */
  StructModel model(
      JavaType type, JavaType concrete, Behavior shown, Behavior accepted, Direction direction) {
    Behavior.Shows shows =
        shown instanceof Behavior.Shows each ? each : new Behavior.Shows(List.of(), null);
    Behavior.Accepts accepts =
        accepted instanceof Behavior.Accepts each && each.creator() != null ? each : null;
    Usage usage = Usage.of(type);
    JavaType laidOut = direction == Direction.READ && accepts != null ? accepts.type() : concrete;
    Map<String, String> javaNames = json.javaNames(laidOut);
    List<MergedProperty> slots =
        MergedProperty.of(
                laidOut.raw(),
                shows.properties(),
                accepts == null ? List.of() : accepts.properties(),
                javaNames)
            .stream()
            .filter(slot -> Members.find(slot.members(direction), BinIgnore.class) == null)
            .toList();
    List<Carriage> carriages =
        slots.stream()
            .map(slot -> Carriage.of(laidOut, slot, json, values))
            .map(each -> isForSchema ? each.throughJsonIfCoded(direction) : each)
            .toList();
    Creator creator = accepts == null ? null : Setters.creator(accepts, direction);
    Property extras =
        Extras.of(
            json,
            laidOut,
            shows.extras(),
            accepts,
            usage,
            slots.stream().map(MergedProperty::name).collect(Collectors.toSet()),
            direction);
    TypeIds ids = TypeIds.of(json, laidOut);
    List<Property> properties = new ArrayList<>();
    if (direction == Direction.WRITE) {
      List<Property> marked = markDefaults(laidOut, carriages, creator);
      for (int i = 0; i < slots.size(); i++) {
        Carriage carriage = carriages.get(i);
        Property property =
            isShown(carriage.slot(), usage)
                ? getters.property(carriage, marked.get(i))
                : carriage.hidden(direction);
        properties.add(ids == null ? property : ids.checking(property));
      }
      return new StructModel(type, List.copyOf(properties), null, extras, null);
    }
    requireNonNull(accepts);
    boolean keepsExtras = extras != null && !extras.isHidden();
    if (keepsExtras && ids != null) {
      ids.requireSetterIfVisible(accepts);
    }
    for (Carriage carriage : carriages) {
      if (isAccepted(carriage.slot(), accepts, usage)) {
        properties.add(setters.property(carriage, accepts, ids));
      } else if (extras != null && keepsExtras && isExtra(carriage.slot(), accepts, usage)) {
        properties.add(setters.passedOn(carriage, extras));
      } else {
        properties.add(carriage.hidden(direction));
      }
    }
    return new StructModel(
        type, List.copyOf(properties), creator, extras, knownNames(accepts, usage, keepsExtras));
  }

  private boolean isShown(MergedProperty slot, Usage usage) {
    Member tagged = slot.tagged();
    boolean inView =
        tagged != null
            ? isInView(slot)
                && (usage.shownAs() == null
                    || tagged.getDeclaringClass().isAssignableFrom(usage.shownAs()))
            : slot.shown() != null && slot.shown().inView();
    return inView && usage.names().passes(slot.name());
  }

  private boolean isAccepted(MergedProperty slot, Behavior.Accepts accepts, Usage usage) {
    Accepted accepted = slot.accepted();
    boolean inView =
        slot.tagged() != null
            ? slot.tagged() instanceof Field && isInView(slot)
            : accepted != null
                && accepted.inView()
                && accepts.names().passes(slot.name())
                && !slot.fillsIgnoredField(accepts.type().raw());
    return inView && usage.names().passes(slot.name());
  }

  /** JSON hands a property that is only shown to the any-setter, like any that it does not know. */
  private static boolean isExtra(MergedProperty slot, Behavior.Accepts accepts, Usage usage) {
    return slot.shown() != null
        && slot.accepted() == null
        && accepts.names().passes(slot.name())
        && usage.names().passes(slot.name());
  }

  private boolean isInView(MergedProperty tagged) {
    JsonView views = Members.find(tagged.members(Direction.WRITE), JsonView.class);
    if (views == null) {
      views = requireNonNull(tagged.tagged()).getDeclaringClass().getAnnotation(JsonView.class);
    }
    return views == null ? json.isInView() : json.isInView(views.value());
  }

  /** The properties as their members give them, with whether the class has a default for each. */
  private static List<Property> markDefaults(
      JavaType owner, List<Carriage> carriages, @Nullable Creator creator) {
    List<Property> written = new ArrayList<>();
    List<Property> read = new ArrayList<>();
    for (Carriage carriage : carriages) {
      MergedProperty slot = carriage.slot();
      Member getter = slot.shown() != null ? slot.shown().member() : slot.tagged();
      Property property = carriage.declared(Direction.WRITE);
      written.add(getter == null ? property : property.withAccess(Access.of(getter)));
      Accepted accepted = slot.accepted();
      // Here it only matters whether a value is passed to the creator, set later, or neither.
      read.add(
          property.withAccess(
              accepted != null && accepted.argument() >= 0
                  ? new Access.Argument(accepted.argument())
                  : accepted != null || slot.tagged() != null
                      ? new Access.Setter((instance, value) -> {})
                      : Access.HIDDEN));
    }
    return Structs.markDefaults(
        written, creator == null ? null : new StructModel(owner, read, creator));
  }

  /** The names that are dropped without complaint, where any other is an error or an extra. */
  private static @Nullable Set<String> knownNames(
      Behavior.Accepts accepts, Usage usage, boolean keepsExtras) {
    boolean strict =
        accepts.failsOnUnknown()
            && !usage.ignoresUnknown()
            && accepts.names().included() == null
            && usage.names().included() == null;
    if (!strict && !keepsExtras) {
      return null;
    }
    Set<String> known = new HashSet<>(accepts.names().ignored());
    known.addAll(usage.names().ignored());
    return known;
  }
}
