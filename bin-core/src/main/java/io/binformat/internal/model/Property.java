package io.binformat.internal.model;

import io.binformat.BinTag;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One property of a struct, in one direction.
 *
 * @param aliases further names that read as this property
 * @param type what travels; with an adapter, this is not the member's own type
 * @param tag its {@link BinTag}, or 0
 * @param members the field, accessors and parameter behind it, for a format's own annotations
 * @param hasDefault for writing, whether a null is written, since leaving it out might read back as
 *     something else; for reading, whether it is left as it was made when absent, even where that
 *     means null or Go's zero
 * @param required whether a message without it is an error
 * @param adapter applied to what was read, before it is set
 * @param link given the finished owner and the non-null value that was read, for back references
 */
public record Property(
    String name,
    List<String> aliases,
    JavaType type,
    int tag,
    Access access,
    List<AnnotatedElement> members,
    boolean hasDefault,
    boolean required,
    @Nullable Adapter adapter,
    @Nullable BiConsumer<Object, Object> link) {

  /** Takes a value, null or {@link StructModel#ABSENT}, and gives any of the three in its place. */
  public interface Adapter {
    @Nullable Object apply(@Nullable Object value);
  }

  /**
   * A property whose type and tag are declared by its members, of which the first gives the type.
   */
  public static Property of(
      JavaType owner, String name, Access access, List<AnnotatedElement> members) {
    return new Property(
        name,
        List.of(),
        Members.typeOf(owner, members),
        Tags.declared(members, name),
        access,
        members,
        false,
        false,
        null,
        null);
  }

  public Property withAccess(Access newAccess) {
    return new Property(
        name, aliases, type, tag, newAccess, members, hasDefault, required, adapter, link);
  }

  public Property withDefault(boolean newHasDefault) {
    return new Property(
        name, aliases, type, tag, access, members, newHasDefault, required, adapter, link);
  }

  public Property withType(JavaType newType) {
    return new Property(
        name, aliases, newType, tag, access, members, hasDefault, required, adapter, link);
  }

  public Property asRequired() {
    return new Property(name, aliases, type, tag, access, members, hasDefault, true, adapter, link);
  }

  public boolean isHidden() {
    return access instanceof Access.Hidden;
  }

  /** Gets the value by reflection; null if it is hidden. */
  public @Nullable Object get(Object owner) {
    Object value = null;
    if (access instanceof Access.OfField of) {
      value = Members.get(of.field(), owner);
    } else if (access instanceof Access.OfMethod of) {
      value = Members.call(of.method(), owner);
    } else if (access instanceof Access.Getter getter) {
      value = getter.function().apply(owner);
    }
    return value;
  }

  /**
   * Sets the value by reflection, and returns what the setter did, which a builder may go on with.
   */
  @Nullable Object set(Object owner, @Nullable Object value) {
    if (access instanceof Access.OfField of) {
      Members.set(of.field(), owner, value);
    } else if (access instanceof Access.OfMethod of) {
      return Members.call(of.method(), owner, new @Nullable Object[] {value});
    } else if (access instanceof Access.Setter setter) {
      setter.function().set(owner, value);
    }
    return null;
  }
}
