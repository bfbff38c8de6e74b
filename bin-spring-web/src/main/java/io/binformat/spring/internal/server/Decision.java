package io.binformat.spring.internal.server;

import static java.util.Objects.requireNonNullElse;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Refusal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** What becomes of one response, on MVC and on WebFlux. Immutable. */
public sealed interface Decision {
  /**
   * Spring writes it.
   *
   * @param types what it may choose from
   * @param isFallback whether JSON goes to a caller who would rather have had bin
   */
  record LeaveToSpring(Set<MediaType> types, boolean isFallback) implements Decision {}

  /** The caller takes nothing that there is. */
  record Refuse(String reason) implements Decision {}

  /** The application writes its JSON text, and we convert that. */
  record ConvertText(Write write) implements Decision {}

  /**
   * We write it.
   *
   * @param candidates content types, best first; the last is JSON's if the caller takes that
   * @param jsonType the type whose rules bin follows; null if the application has none for the
   *     value
   * @param jsonIsOneList whether as JSON, many values would go as one array and not line by line
   * @param refusal what the caller is told if no candidate will do
   */
  record Write(
      List<MediaType> candidates,
      @Nullable MediaType jsonType,
      boolean jsonIsOneList,
      String refusal)
      implements Decision {
    public MediaType first() {
      return candidates.get(0);
    }

    public MediaType jsonTypeOrUsual() {
      return requireNonNullElse(jsonType, MediaType.APPLICATION_JSON);
    }

    public Outbound outbound(Formats formats, @Nullable Object route) {
      return new Outbound(formats, candidates, refusal, route);
    }

    /** What is left where the text is the application's own: a caller who takes JSON gets that. */
    public Decision forOwnText(Formats formats) {
      MediaType last = candidates.get(candidates.size() - 1);
      return formats.isNamed(last) ? new ConvertText(this) : new LeaveToSpring(Set.of(last), true);
    }
  }

  /** How we write it, or null if we do not. */
  default @Nullable Write ours() {
    return this instanceof ConvertText text
        ? text.write()
        : this instanceof Write write ? write : null;
  }

  /**
   * What Spring may choose from where we do not write it, or a {@link Refusal} if nothing is left.
   */
  default Set<MediaType> typesLeft(Formats formats) {
    if (this instanceof Refuse refuse) {
      throw Refusal.notAcceptable(refuse.reason());
    }
    LeaveToSpring left = (LeaveToSpring) this;
    if (left.isFallback()) {
      formats.noteFallback(null);
    }
    return left.types();
  }
}
