package io.binformat.internal.schema;

import io.binformat.internal.model.Tags;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A property of a struct, a variant of a hierarchy, or the root of a schema.
 *
 * @param shape what is written
 * @param readShape what is read, which is nearly always the same
 * @param aliases further names whose name tags read as this field
 */
public record Field(
    String name,
    int tag,
    SchemaType shape,
    SchemaType readShape,
    Set<Flag> flags,
    List<String> aliases) {

  /** Each but the first is spelled as its name in lower case. */
  public enum Flag {
    /** A box or an optional, whose null is not its zero. It is spelled {@code ?}. */
    OPTIONAL,
    REQUIRED,
    /** Written, and dropped when it is read. */
    OUT,
    /** Read, and never written. */
    IN,
    /** Gone from the class. The line stays so that nothing else takes its tag. */
    RETIRED
  }

  static Field of(String name, int tag, SchemaType shape) {
    return new Field(name, tag, shape, shape, Set.of(), List.of());
  }

  public boolean is(Flag flag) {
    return flags.contains(flag);
  }

  /** Whether every instance has a value for it. */
  public boolean isNeverNull() {
    return !is(Flag.OPTIONAL) && shape instanceof SchemaType.Scalar scalar && scalar.isPrimitive();
  }

  /** Its name, then its aliases. */
  public Stream<String> names() {
    return Stream.concat(Stream.of(name), aliases.stream());
  }

  /** Whether the name is its own or an alias, in any spelling that gives the same name tag. */
  public boolean answersTo(String other) {
    return names().anyMatch(each -> Tags.key(each).equals(Tags.key(other)));
  }

  public boolean hasNameTag() {
    return tag == Tags.ofName(name);
  }

  boolean takesNameTag(int other) {
    return names().anyMatch(each -> Tags.ofName(each) == other);
  }

  Field with(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(flags);
    return new Field(name, tag, shape, readShape, more, aliases);
  }

  Field withShapes(SchemaType written, SchemaType read) {
    return new Field(name, tag, written, read, flags, aliases);
  }
}
