package io.binformat.gob.internal.mapping;

import io.binformat.Complex;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import java.math.BigInteger;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The names for interface values that need no registration here. */
public final class GoNames {
  public static final String ANY_SLICE = "[]interface {}";
  public static final String STRING_MAP = "map[string]interface {}";
  public static final String ANY_MAP = "map[interface {}]interface {}";
  private static final String TIME = "time.Time";
  private static final String DURATION = "time.Duration";
  private static final String BIG_INT = "*big.Int";
  private static final String GOOGLE_UUID = "github.com/google/uuid.UUID";

  /** Go's basic types and slices of them, which Go too knows from the start. */
  private static final Map<String, GobType> PREDECLARED = predeclared();

  /** Where the wire type alone would give another class. */
  private static final Map<String, JavaType> READ_AS =
      Map.of(
          "int8",
          JavaType.of(Byte.class),
          "int16",
          JavaType.of(Short.class),
          "int32",
          JavaType.of(Integer.class),
          "float32",
          JavaType.of(Float.class),
          TIME,
          JavaType.of(OffsetDateTime.class),
          DURATION,
          JavaType.of(Duration.class),
          BIG_INT,
          JavaType.of(BigInteger.class),
          GOOGLE_UUID,
          JavaType.of(UUID.class));

  private static final Map<Class<?>, String> WRITTEN_AS =
      Map.ofEntries(
          Map.entry(Byte.class, "int8"),
          Map.entry(Short.class, "int16"),
          Map.entry(Long.class, "int64"),
          Map.entry(Float.class, "float32"),
          Map.entry(OffsetDateTime.class, TIME),
          Map.entry(Duration.class, DURATION),
          Map.entry(BigInteger.class, BIG_INT),
          Map.entry(UUID.class, GOOGLE_UUID),
          Map.entry(boolean[].class, "[]bool"),
          Map.entry(short[].class, "[]int16"),
          Map.entry(char[].class, "[]uint16"),
          Map.entry(int[].class, "[]int"),
          Map.entry(long[].class, "[]int64"),
          Map.entry(float[].class, "[]float32"),
          Map.entry(double[].class, "[]float64"),
          Map.entry(String[].class, "[]string"));

  private GoNames() {}

  private static Map<String, GobType> predeclared() {
    Map<GobType, List<String>> basic =
        Map.of(
            GobType.BOOL, List.of("bool"),
            GobType.INT, List.of("int", "int8", "int16", "int32", "int64"),
            GobType.UINT, List.of("uint", "uint8", "uint16", "uint32", "uint64", "uintptr"),
            GobType.FLOAT, List.of("float32", "float64"),
            GobType.COMPLEX, List.of("complex64", "complex128"),
            GobType.STRING, List.of("string"));
    Map<String, GobType> types = new HashMap<>();
    basic.forEach(
        (type, names) -> {
          GobType slice = GobType.sequence(0, type.sort);
          slice.setPart(0, type);
          for (String name : names) {
            types.put(name, type);
            types.put("[]" + name, slice);
          }
        });
    types.put("[]uint8", GobType.BYTES);
    return types;
  }

  public static @Nullable GobType predeclaredType(String name) {
    return PREDECLARED.get(name);
  }

  public static @Nullable JavaType javaType(String name) {
    return READ_AS.get(name);
  }

  /** Whether a number that came under a predeclared name would be written under another. */
  public static boolean isLostIn(Object value, String name) {
    GobType type = PREDECLARED.get(name);
    return type != null
        && (value instanceof Complex
            || (value instanceof Number && JdkTypes.isJdk(value.getClass())))
        && !name.equals(nameOf(value.getClass(), type));
  }

  /** The name for one of the JDK's classes, or for any class that goes as a basic type. */
  public static @Nullable String nameOf(Class<?> runtimeClass, GobType type) {
    String name = WRITTEN_AS.get(runtimeClass);
    if (name != null) {
      return name;
    }
    return switch (type.sort) {
      case BOOL, INT, STRING -> type.name;
      case FLOAT -> "float64";
      case COMPLEX -> "complex128";
      case BYTES -> "[]uint8";
      default -> null;
    };
  }
}
