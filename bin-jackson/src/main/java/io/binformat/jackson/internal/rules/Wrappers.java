package io.binformat.jackson.internal.rules;

import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import io.binformat.jackson.internal.behavior.NameFilter;
import io.binformat.jackson.internal.behavior.Site;
import java.lang.reflect.Executable;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rules for classes that stand for one other value. */
final class Wrappers {
  private final Json json;
  private final Values values;

  Wrappers(Json json, Values values) {
    this.json = json;
    this.values = values;
  }

  TypeModel written(JavaType type, Behavior.Delegates shown) {
    requirePlain(type, shown.site());
    // Jackson goes by the runtime class, which may show something else.
    ClassCache<Boolean> same =
        new ClassCache<>(
            raw ->
                json.shown(JavaType.of(raw)) instanceof Behavior.Delegates other
                    && other.by().equals(shown.by())
                    && other.site().equals(shown.site()));
    return new TypeModel.Converted(
        type,
        content(type, shown),
        value -> {
          if (value.getClass() != type.raw() && !same.get(value.getClass())) {
            throw Declined.because(
                JavaType.of(value.getClass()),
                "it is written otherwise than its superclass " + type,
                "declare it with its own class");
          }
          return shown.convert().apply(value);
        },
        value -> value,
        () -> null);
  }

  /** What is read must be laid out as what is written, or the plain form would misread it. */
  TypeModel read(JavaType type, Behavior shown, Behavior accepted) {
    JavaType written = shown instanceof Behavior.Delegates delegates ? delegates.content() : null;
    boolean showsProperties =
        shown instanceof Behavior.Shows shows && !shows.properties().isEmpty();
    if (accepted instanceof Behavior.Delegates delegates && !showsProperties) {
      requirePlain(type, delegates.site());
      if (written == null || Types.agree(written, delegates.content())) {
        return reading(type, content(type, delegates), delegates.convert());
      }
    }
    if (accepted instanceof Behavior.Accepts accepts && !showsProperties) {
      for (Executable creator : accepts.scalarCreators()) {
        JavaType parameter = JavaType.of(creator.getParameterTypes()[0]);
        if (written == null
            ? accepts.scalarCreators().size() == 1
            : written.boxed() == parameter.boxed()) {
          Members.open(creator);
          return reading(type, parameter, value -> Members.create(creator, value));
        }
      }
    }
    if (written != null && values.isValue(written) && !json.isNode(written.raw())) {
      return reading(type, written, value -> json.parse(type, json.print(value)));
    }
    throw Declined.because(
        type,
        accepted instanceof Behavior.Accepts accepts && accepts.creator() == null
            ? "Jackson has no creator for its properties"
            : "it is read in another shape than it is written in",
        "give it a @JsonCreator that takes what it shows");
  }

  /** JSON shows a proxy through the getters of its entity's class, and not of any below that. */
  TypeModel hibernateProxy(TypeModel.Converted proxy) {
    JavaType entity = proxy.content();
    if (json.shown(proxy.type()) instanceof Behavior.Coded coded
        && !coded.equals(json.shown(entity))) {
      throw Declined.shape(entity, coded, Direction.WRITE);
    }
    Usage usage = Usage.of(proxy.type());
    return ContainerRules.passOn(
        proxy,
        usage.role() == Usage.Role.VALUE && usage.shownAs() == null
            ? usage.withShownAs(entity.raw())
            : usage);
  }

  /** A Kotlin {@code object} is written as an empty struct, and read as its one instance. */
  static TypeModel kotlinObject(JavaType type) {
    try {
      Object instance = Members.get(Members.open(type.raw().getDeclaredField("INSTANCE")), type);
      return reading(type, JavaType.of(Empty.class), empty -> instance);
    } catch (NoSuchFieldException e) {
      throw Declined.because(type, "it is a Kotlin object without an INSTANCE", "make it a class");
    }
  }

  /** Public, so that Jackson can look at it from its own module. */
  public record Empty() {}

  private static TypeModel reading(
      JavaType type, JavaType content, Function<Object, @Nullable Object> make) {
    return new TypeModel.Converted(type, content, value -> value, make, () -> null);
  }

  /** The content is under the names of its own member, or else of the property that holds this. */
  private static JavaType content(JavaType type, Behavior.Delegates delegates) {
    Usage outer = Usage.of(type);
    if (delegates.content().raw() == type.raw()) {
      throw Declined.because(type, "it is converted to its own class", Declined.USE_A_DTO);
    }
    if (delegates.site().names().equals(NameFilter.ALL)) {
      return outer.on(delegates.content());
    }
    if (!outer.equals(Usage.NONE)) {
      throw Declined.because(type, "both it and its property filter names", Declined.USE_A_DTO);
    }
    return Usage.of(delegates.site()).on(delegates.content());
  }

  private static void requirePlain(JavaType type, Site site) {
    if (site.unsupported() != null || site.coded() || site.reshapes()) {
      throw Declined.because(
          type,
          "the value that it stands for has "
              + Objects.requireNonNullElse(site.unsupported(), "a format or code of its own"),
          "convert the value in the @JsonValue method and the creator");
    }
  }
}
