package io.binformat.jackson.internal.behavior;

import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.internal.model.JavaType;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A property as the mapper reads it.
 *
 * @param type as the mapper has it, which {@code @JsonDeserialize(as = ...)} may have narrowed; for
 *     an any-setter, a map
 * @param member a field, a setter, the creator, or a getter whose collection is filled
 * @param argument its index among the creator's parameters, or -1
 * @param custom what reads it, where that is not what its type would get anywhere else
 * @param parse gives the value for a JSON text, which may be JSON's null
 * @param backReference the field or setter by which its content points back at the owner
 */
public record Accepted(
    String name,
    List<String> aliases,
    JavaType type,
    Member member,
    int argument,
    boolean inView,
    boolean required,
    Site site,
    Behavior.@Nullable Coded custom,
    NullHandling nulls,
    Function<String, @Nullable Object> parse,
    @Nullable Member backReference) {

  /** An any-setter, which takes values of the given type. */
  public static Accepted anySetter(
      String name, JavaType value, Member member, int argument, Site site) {
    JavaType map = JavaType.of(Map.class, List.of(JavaType.of(String.class), value));
    return new Accepted(
        name,
        List.of(),
        map,
        member,
        argument,
        true,
        false,
        site,
        null,
        NullHandling.NONE,
        text -> null,
        null);
  }

  /** What becomes of a null in its place, and of one among its elements. */
  public record NullHandling(Nulls value, Nulls content) {
    public static final NullHandling NONE = new NullHandling(Nulls.SET, Nulls.SET);

    public static NullHandling of(@Nullable Nulls value, @Nullable Nulls content) {
      return new NullHandling(orSet(value), orSet(content));
    }

    private static Nulls orSet(@Nullable Nulls nulls) {
      return nulls == null || nulls == Nulls.DEFAULT ? Nulls.SET : nulls;
    }
  }
}
