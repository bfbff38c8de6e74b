package io.binformat.spring.internal.traffic;

import static java.util.Objects.requireNonNullElse;

import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.BoundedCache;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The totals of one application's routes. Thread-safe. */
public final class Traffic {
  /** For each side and direction. A client's templates may be built from values. */
  public static final int MAX_ROUTES = 250;

  private static final String UNKNOWN = "none";
  private static final String OTHER = "other";
  private static final Pattern ORIGIN_OR_QUERY = Pattern.compile("^[a-zA-Z]+://[^/]*|\\?.*");

  /** Which end of a call this application is. */
  public enum Side {
    SERVER,
    CLIENT
  }

  /** The route is a template of a path. */
  public record Key(Side side, Direction direction, String route) {}

  private final Map<Key, RouteTotals> totals = new ConcurrentHashMap<>();
  private final BoundedCache<Key, RouteTotals> byGivenRoute = new BoundedCache<>(16 * MAX_ROUTES);
  private final BiConsumer<Key, RouteTotals> listener;

  /** A blocking client's converter is not told the request that a body belongs to. */
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable String> clientRoute = new ThreadLocal<>();

  /** The listener is told of each route when it has its first body. */
  public Traffic(BiConsumer<Key, RouteTotals> listener) {
    this.listener = listener;
  }

  /** Takes null for a route that is not known; a client's may then be that of this thread. */
  public BodyMeter meter(Side side, Direction direction, @Nullable String route) {
    String known = route == null && side == Side.CLIENT ? clientRoute.get() : route;
    return new BodyMeter(
        byGivenRoute.get(new Key(side, direction, requireNonNullElse(known, UNKNOWN)), this::find));
  }

  /** Says which route this thread calls, and returns the one to restore afterwards. */
  public @Nullable String enterClientRoute(@Nullable String route) {
    String outer = clientRoute.get();
    clientRoute.set(route);
    return outer;
  }

  public Map<Key, RouteTotals> totals() {
    return Collections.unmodifiableMap(totals);
  }

  private synchronized RouteTotals find(Key given) {
    String path =
        given.side == Side.SERVER
            ? given.route
            : ORIGIN_OR_QUERY.matcher(given.route).replaceAll("");
    Key key = new Key(given.side, given.direction, path.isEmpty() ? "/" : path);
    if (!totals.containsKey(key)
        && totals.keySet().stream()
                .filter(it -> it.side == given.side && it.direction == given.direction)
                .count()
            >= MAX_ROUTES) {
      key = new Key(given.side, given.direction, OTHER);
    }
    RouteTotals found = totals.get(key);
    if (found == null) {
      found = new RouteTotals();
      totals.put(key, found);
      listener.accept(key, found);
    }
    return found;
  }
}
