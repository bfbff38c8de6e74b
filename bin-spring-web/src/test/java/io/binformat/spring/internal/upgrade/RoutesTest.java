package io.binformat.spring.internal.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.spring.internal.upgrade.Routes.Route;
import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;

class RoutesTest {
  private final AtomicLong nanos = new AtomicLong();
  private final Routes routes = new Routes(nanos::get);
  private final Route orders = route("http://127.0.0.1/orders", null);

  private static Route route(String uri, String template) {
    return Route.of(HttpMethod.POST, URI.create(uri), template);
  }

  private void passMostOfTheMemory() {
    nanos.addAndGet(Routes.MEMORY.toNanos() * 3 / 4);
  }

  @Test
  void forgetsAnOffer() {
    routes.offered(orders);
    passMostOfTheMemory();
    assertThat(routes.isUpgraded(orders)).isTrue();

    passMostOfTheMemory();
    assertThat(routes.isUpgraded(orders)).isFalse();
  }

  @Test
  void holdsARouteForAsLongAsAnOldServerAnswers() {
    routes.hold(orders);
    passMostOfTheMemory();
    routes.prolongHold(orders);
    passMostOfTheMemory();
    routes.offered(orders);
    assertThat(routes.isUpgraded(orders)).isFalse();

    passMostOfTheMemory();
    routes.offered(orders);
    assertThat(routes.isUpgraded(orders)).isTrue();
  }

  @Test
  void makesRoomAndKeepsTheRoutesThatAreHeld() {
    routes.hold(orders);
    List<Route> many =
        IntStream.range(0, 2 * Routes.MAX_ROUTES)
            .mapToObj(i -> route("http://127.0.0.1/" + i, null))
            .toList();
    many.forEach(routes::offered);
    routes.offered(orders);

    assertThat(many.stream().filter(routes::isUpgraded).count())
        .isBetween(1L, (long) Routes.MAX_ROUTES);
    assertThat(routes.isUpgraded(orders)).isFalse();
  }

  @Test
  void tellsRoutesApartByOriginBaseAndTemplate() {
    Route first = route("http://127.0.0.1/v1/shops/1?page=1", "/shops/{id}?page=1");

    assertThat(route("http://127.0.0.1/v1/shops/2?page=2", "/shops/{id}?page=2")).isEqualTo(first);
    assertThat(route("http://127.0.0.1/v2/shops/1", "/shops/{id}")).isNotEqualTo(first);
    assertThat(route("http://127.0.0.1:81/v1/shops/1", "/shops/{id}")).isNotEqualTo(first);
  }
}
