package io.binformat.jackson.internal.behavior;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.lang.reflect.Member;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A property as the mapper writes it.
 *
 * @param member a field or a getter
 * @param custom what writes it, where that is not what its type would get anywhere else
 * @param shownAs with static typing, the class whose properties alone are shown of its content
 * @param print gives an owner's JSON with this property alone
 * @param printValue gives the JSON of a value, were this property to hold it
 */
public record Shown(
    String name,
    Member member,
    boolean inView,
    Site site,
    Behavior.@Nullable Coded custom,
    @Nullable Class<?> shownAs,
    Inclusion inclusion,
    Function<Object, String> print,
    Function<Object, String> printValue) {

  /**
   * Which values are left out.
   *
   * @param isEmpty set where empty values are
   * @param filter leaves out what it equals: a default value, or an application's filter
   * @param entries which entries are shown of the maps in it
   */
  public record Inclusion(
      boolean omitsNull,
      @Nullable Predicate<Object> isEmpty,
      @Nullable Object filter,
      JsonInclude.Include entries) {}
}
