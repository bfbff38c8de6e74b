package io.binformat.internal.schema;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.wire.Kinds;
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
      new Schema(Form.DESCRIBED, Conventions.JAVA, false, rootOf(Shape.Scalar.ANY), Map.of());

  static Field rootOf(Shape shape) {
    return Field.of("root", 0, shape);
  }

  public boolean isPlain() {
    return form == Form.PLAIN;
  }

  /** The struct or the hierarchy that a shape names, if it does. */
  public Definition.@Nullable Struct struct(Shape shape) {
    return definition(shape) instanceof Definition.Struct struct ? struct : null;
  }

  /** The enum that a shape names, if it does. */
  public Definition.@Nullable Enumeration enumeration(Shape shape) {
    return definition(shape) instanceof Definition.Enumeration constants ? constants : null;
  }

  /** The container that a shape names, or else the shape itself. */
  public Shape resolve(Shape shape) {
    return definition(shape) instanceof Definition.Container named ? named.shape() : shape;
  }

  /** The wire kind that values of a shape are written as. */
  public int kind(Shape declared) {
    Shape shape = resolve(declared);
    if (shape instanceof Shape.Scalar scalar) {
      return scalar.kind();
    } else if (shape instanceof Shape.Custom custom) {
      return custom.kind();
    } else if (shape instanceof Shape.Sequence sequence) {
      return sequence.length() == 0 ? Kinds.SLICE : Kinds.ARRAY;
    } else if (shape instanceof Shape.Named) {
      Definition.Enumeration constants = enumeration(shape);
      return constants == null ? Kinds.STRUCT : constants.wire().kind();
    }
    return shape instanceof Shape.Mapping
        ? Kinds.MAP
        : shape instanceof Shape.Text ? Kinds.STRING : Kinds.BYTES;
  }

  private @Nullable Definition definition(Shape shape) {
    return shape instanceof Shape.Named named ? definitions.get(named.name()) : null;
  }

  /** The text of the schema's file. */
  @Override
  public String toString() {
    return SchemaPrinter.print(this);
  }
}
