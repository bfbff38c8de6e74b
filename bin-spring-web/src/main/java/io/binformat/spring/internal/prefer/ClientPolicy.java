package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.upgrade.Routes;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * What Boot's clients do of their own accord.
 *
 * @param prefer whether they ask for bin where a call sets no Accept
 * @param routes what they have learnt; null unless they upgrade requests
 */
public record ClientPolicy(Formats formats, boolean prefer, @Nullable Routes routes) {
  /** Whether they do anything. */
  public boolean isActive() {
    return prefer || routes != null;
  }

  /** Null for a body that stays as it is. Takes its declared type, if there is one. */
  public @Nullable Upgrade upgradeOf(@Nullable Object body, @Nullable Type type) {
    return routes == null ? null : Upgrade.of(formats, routes, body, type);
  }

  /** The line for the log. */
  public String summary() {
    return "Clients ask for "
        + (prefer ? "bin first" : "bin only where a call names it (see bin.client.prefer)")
        + ", and send bin "
        + (routes != null
            ? "once a server has said that it takes it"
            : "only where a call names it (see bin.client.upgrade-requests)");
  }
}
