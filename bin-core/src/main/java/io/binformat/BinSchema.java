package io.binformat;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaFile;
import io.binformat.internal.schema.Schemas;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * The names, tags and types of a class on the wire, as a text to commit beside the code. One line
 * in a test then fails on a change that would break a caller:
 *
 * <pre>{@code
 * BinSchema.of(mapper, Order.class).verify(Path.of("src/test/resources/order.schema"));
 * }</pre>
 *
 * <p>Pass the mapper that the application uses, since its settings decide the tags, and in Spring
 * the names too. Immutable.
 */
public final class BinSchema {
  private final Schema schema;

  private BinSchema(BinMapper mapper, Supplier<JavaType> type) {
    try {
      this.schema = Schemas.of(mapper, type.get());
    } catch (Failure | StackOverflowError e) {
      throw Failure.of(e).toException();
    }
  }

  /**
   * Describes a class or a reflected type, and all that it holds.
   *
   * @throws BinException.Unmappable if the mapper can neither write nor read it
   */
  public static BinSchema of(BinMapper mapper, Type type) {
    return new BinSchema(mapper, () -> JavaType.of(type));
  }

  /**
   * Describes a generic type, and all that it holds.
   *
   * @throws BinException.Unmappable if the mapper can neither write nor read it
   */
  public static BinSchema of(BinMapper mapper, TypeRef<?> type) {
    return new BinSchema(mapper, () -> JavaType.of(type));
  }

  /**
   * Checks that this schema and the one in the file read each other's messages, both ways.
   *
   * <p>A compatible change passes, and is recorded in the file for you to commit. A removed field
   * stays there as retired, so that a later reuse of its tag is caught. A breaking change leaves
   * the file as it is.
   *
   * @throws AssertionError that says what breaks and how to mend it; also if the file is no schema,
   *     or was missing, in which case it is written for the next run
   * @throws java.io.UncheckedIOException if the file cannot be read or created
   */
  public void verify(Path file) {
    SchemaFile.verify(schema, file);
  }

  /** Returns the text of the schema. */
  @Override
  public String toString() {
    return schema.toString();
  }
}
