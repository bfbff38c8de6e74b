package io.binformat.internal.schema;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.io.Kinds;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one type looks like on the wire under one mapper's settings.
 *
 * @param exactNames whether compact messages match names exactly, as the application's JSON does
 * @param definitions by name, in the order of the file
 */
public record Schema(
    Form form,
    Conventions conventions,
    boolean exactNames,
    Field root,
    Map<String, Definition> definitions) {

  /** Any described message, for when there is no schema. */
  public static final Schema ANY =
      new Schema(Form.DESCRIBED, Conventions.JAVA, false, rootOf(SchemaType.Scalar.ANY), Map.of());

  static Field rootOf(SchemaType shape) {
    return Field.of("root", 0, shape);
  }

  public boolean isPlain() {
    return form == Form.PLAIN;
  }

  /** The struct or the hierarchy that a shape names, if it does. */
  public Definition.@Nullable Struct struct(SchemaType shape) {
    return definition(shape) instanceof Definition.Struct struct ? struct : null;
  }

  /** The enum that a shape names, if it does. */
  public Definition.@Nullable Enumeration enumeration(SchemaType shape) {
    return definition(shape) instanceof Definition.Enumeration constants ? constants : null;
  }

  /** The container that a shape names, or else the shape itself. */
  public SchemaType resolve(SchemaType shape) {
    return definition(shape) instanceof Definition.Container named ? named.shape() : shape;
  }

  /** The wire kind that values of a shape are written as. */
  public int kind(SchemaType declared) {
    SchemaType shape = resolve(declared);
    if (shape instanceof SchemaType.Scalar scalar) {
      return scalar.kind();
    } else if (shape instanceof SchemaType.Custom custom) {
      return custom.kind();
    } else if (shape instanceof SchemaType.Sequence sequence) {
      return sequence.length() == 0 ? Kinds.SLICE : Kinds.ARRAY;
    } else if (shape instanceof SchemaType.Named) {
      Definition.Enumeration constants = enumeration(shape);
      return constants == null ? Kinds.STRUCT : constants.wire().kind();
    }
    return shape instanceof SchemaType.Mapping
        ? Kinds.MAP
        : shape instanceof SchemaType.Text ? Kinds.STRING : Kinds.BYTES;
  }

  private @Nullable Definition definition(SchemaType shape) {
    return shape instanceof SchemaType.Named named ? definitions.get(named.name()) : null;
  }

  /** The text of the schema's file. */
  @Override
  public String toString() {
    return SchemaPrinter.print(this);
  }
}
