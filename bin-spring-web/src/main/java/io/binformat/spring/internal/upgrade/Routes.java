package io.binformat.spring.internal.upgrade;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.util.StringUtils;

/** The routes that take the compact form, as their servers have said lately. Thread-safe. */
public final class Routes {
  static final Duration MEMORY = Duration.ofMinutes(5);
  static final int MAX_ROUTES = 4096;

  /** Takes the part of the path that a base URL gave as its prefix. */
  record Route(HttpMethod method, String origin, String prefix, String template) {
    /** With no template, the whole path is the prefix. */
    static Route of(HttpMethod method, URI uri, @Nullable String template) {
      String path = template == null ? "" : template.split("\\?", 2)[0];
      String prefix = requireNonNullElse(uri.getRawPath(), "");
      for (int i = StringUtils.countOccurrencesOf(path, "/"); i > 0; i--) {
        prefix = prefix.substring(0, Math.max(0, prefix.lastIndexOf('/')));
      }
      return new Route(method, uri.getScheme() + "://" + uri.getRawAuthority(), prefix, path);
    }
  }

  /** A route that is not upgraded is held on JSON, whatever other servers behind it offer. */
  private record State(boolean isUpgraded, long untilNanos) {}

  private final Map<Route, State> states = new ConcurrentHashMap<>();
  private final LongSupplier nanoClock;

  public Routes(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
  }

  boolean isUpgraded(Route route) {
    State state = stateOf(route);
    return state != null && state.isUpgraded;
  }

  /** A server has said that it takes the compact form. */
  void offered(Route route) {
    if (states.size() >= MAX_ROUTES && !states.containsKey(route)) {
      // Those that are held on JSON stay, since each may have cost a failed call.
      states.values().removeIf(state -> state.isUpgraded || hasExpired(state));
    }
    if (states.size() < MAX_ROUTES || states.containsKey(route)) {
      states.compute(
          route,
          (key, state) ->
              state == null || state.isUpgraded || hasExpired(state) ? fresh(true) : state);
    }
  }

  /** A server has not taken the compact form, or may not have. */
  void hold(Route route) {
    states.put(route, fresh(false));
  }

  /** A server that does not take it is still there, so a route that is held stays so. */
  void prolongHold(Route route) {
    states.computeIfPresent(
        route, (key, state) -> state.isUpgraded || hasExpired(state) ? state : fresh(false));
  }

  private @Nullable State stateOf(Route route) {
    State state = states.get(route);
    return state == null || hasExpired(state) ? null : state;
  }

  private State fresh(boolean isUpgraded) {
    return new State(isUpgraded, nanoClock.getAsLong() + MEMORY.toNanos());
  }

  private boolean hasExpired(State state) {
    return nanoClock.getAsLong() - state.untilNanos > 0;
  }
}
