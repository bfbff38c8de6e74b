package io.binformat.spring.internal.server;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Forecast;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;

/** Says which of a server's handlers speak bin, how, and why the others do not. */
public final class Endpoints {
  private static final String PROPERTY = "bin.server.json-endpoints=true";

  /**
   * One direction of one endpoint.
   *
   * @param mediaTypes ours that it takes; none if it does not speak bin
   * @param forms the forms in which the declared type is not declined
   * @param lane the compact form's
   */
  public record Side(
      List<String> mediaTypes, List<String> forms, @Nullable String lane, String reason) {}

  /** A side is null if there is no body in that direction. */
  public record Description(
      String route, String handler, @Nullable Side request, @Nullable Side response) {}

  private final Negotiator negotiator;
  private final Supplier<List<Endpoint>> endpoints;
  private final Supplier<JsonStack> json;

  public Endpoints(
      Negotiator negotiator, Supplier<List<Endpoint>> endpoints, Supplier<JsonStack> json) {
    this.negotiator = negotiator;
    this.endpoints = endpoints;
    this.json = json;
  }

  /** Those with a body other than bytes in either direction, less Boot's own error page. */
  public List<Endpoint> all() {
    return endpoints.get().stream()
        .filter(it -> bodyOf(it, Direction.READ) != null || bodyOf(it, Direction.WRITE) != null)
        .filter(it -> !it.handler().getBeanType().getName().startsWith("org.springframework.boot."))
        .toList();
  }

  /** The line for the log. It builds no codec, and so costs a start next to nothing. */
  public String summary() {
    List<Endpoint> all = all();
    long speaking = all.stream().filter(it -> speaks(negotiator, it)).count();
    long withProperty = all.stream().filter(it -> speaks(withProperty(), it)).count() - speaking;
    String line = "%s of %s endpoints speak bin".formatted(speaking, all.size());
    if (speaking == all.size()) {
      return line;
    }
    line += ", and " + (all.size() - speaking) + " do not";
    long excluded = all.stream().filter(negotiator.excludedPaths()::contains).count();
    if (excluded > 0) {
      line += "; bin.server.exclude-paths keeps " + excluded + " on JSON";
      if (withProperty == 0) {
        return line;
      }
    }
    return withProperty > 0
        ? line + "; " + PROPERTY + " would add " + withProperty
        : line + ", since their media types are not JSON's or leave it unclear what bin stands for";
  }

  public List<Description> describe() {
    return all().stream()
        .map(
            it ->
                new Description(
                    it.route(),
                    it.handler().toString(),
                    side(it, Direction.READ),
                    side(it, Direction.WRITE)))
        .sorted(Comparator.comparing(Description::route))
        .toList();
  }

  private boolean speaks(Negotiator under, Endpoint endpoint) {
    return Stream.of(Direction.values())
        .allMatch(it -> bodyOf(endpoint, it) == null || !typesOf(under, endpoint, it).isEmpty());
  }

  private List<MediaType> typesOf(Negotiator under, Endpoint endpoint, Direction direction) {
    if (bodyOf(endpoint, direction) == null || under.excludedPaths().contains(endpoint)) {
      return List.of();
    }
    Set<MediaType> condition =
        direction == Direction.READ ? endpoint.consumes() : endpoint.produces();
    boolean isAliased = under.servesJsonEndpoints() && isClear(endpoint, condition, direction);
    Formats formats = under.formats();
    return Stream.concat(
            formats.mediaTypes().stream(),
            Stream.of(ContentTypes.VALUE, ContentTypes.STREAM)
                .map(it -> ContentTypes.of(it, Form.COMPACT)))
        .filter(
            type ->
                (isAliased
                        || condition.isEmpty()
                        || condition.stream().anyMatch(it -> admits(it, type)))
                    && (direction == Direction.READ
                        || decide(under, endpoint, type).ours() != null))
        .toList();
  }

  /** A caller can name a JSON type beside bin in Accept, but not in Content-Type. */
  private boolean isClear(Endpoint endpoint, Set<MediaType> condition, Direction direction) {
    List<MediaType> meanings = JsonMediaTypeAlias.meaningsOf(condition);
    if (direction == Direction.WRITE || meanings.isEmpty()) {
      return !meanings.isEmpty();
    }
    return endpoints.get().stream()
            .filter(it -> it.route().equals(endpoint.route()))
            .flatMap(it -> JsonMediaTypeAlias.meaningsOf(it.consumes()).stream())
            .distinct()
            .count()
        == 1;
  }

  static boolean admits(MediaType condition, MediaType type) {
    String form = type.getParameter(ContentTypes.FORM);
    String required = condition.getParameter(ContentTypes.FORM);
    return condition.isCompatibleWith(type)
        && (form == null || required == null || form.equals(required));
  }

  private Decision decide(Negotiator under, Endpoint endpoint, MediaType type) {
    return under.decide(
        List.of(type), under.offerOf(signatureOf(endpoint), endpoint.produces(), json.get()));
  }

  private @Nullable Side side(Endpoint endpoint, Direction direction) {
    ResolvableType body = bodyOf(endpoint, direction);
    if (body == null) {
      return null;
    }
    List<MediaType> types = typesOf(negotiator, endpoint, direction);
    if (types.isEmpty()) {
      return new Side(List.of(), List.of(), null, whyNot(endpoint, direction));
    }
    JsonDelegate delegate =
        direction == Direction.WRITE
            ? negotiator.writingDelegate(
                endpoint.handler(),
                requireNonNull(decide(negotiator, endpoint, types.get(0)).ours()),
                json.get())
            : json.get()
                .forReading(
                    body,
                    MediaType.APPLICATION_JSON,
                    ViewAndFilters.ofHandler(requireNonNull(signatureOf(endpoint).body())));
    return describe(types, negotiator.formats().typeOf(body), delegate, direction);
  }

  private String whyNot(Endpoint endpoint, Direction direction) {
    if (negotiator.excludedPaths().contains(endpoint)) {
      return "it is in bin.server.exclude-paths";
    }
    return typesOf(withProperty(), endpoint, direction).isEmpty()
        ? "its media types are not JSON's or leave it unclear what bin stands for"
        : "it names JSON's media types; set " + PROPERTY;
  }

  private Side describe(
      List<MediaType> types, BodyType type, JsonDelegate delegate, Direction direction) {
    Formats formats = negotiator.formats();
    List<MediaType> labels = new ArrayList<>();
    Stream.of(Form.values()).forEach(form -> labels.add(ContentTypes.of(ContentTypes.VALUE, form)));
    types.stream().filter(ContentTypes.GOB::equals).forEach(labels::add);
    List<String> forms = new ArrayList<>();
    Forecast forecast = formats.forecast(type, delegate, direction);
    String reason = forecast.reason();
    Set<String> declines = new LinkedHashSet<>();
    for (MediaType label : labels) {
      BinException obstacle = formats.obstacle(label, type, delegate, direction);
      if (obstacle == null) {
        forms.add(formats.nameOf(label));
      } else {
        declines.add(String.valueOf(obstacle.getMessage()));
      }
    }
    return new Side(
        types.stream().map(MediaType::toString).toList(),
        forms,
        forecast.kind().name().toLowerCase(Locale.ROOT),
        declines.isEmpty()
            ? reason
            : reason + ". Declined in other forms: " + declines.iterator().next());
  }

  private @Nullable ResolvableType bodyOf(Endpoint endpoint, Direction direction) {
    Signature signature = signatureOf(endpoint);
    ResolvableType body = direction == Direction.READ ? signature.bodyType() : signature.result();
    return body == null || Types.isEncoded(body.toClass()) ? null : body;
  }

  private Signature signatureOf(Endpoint endpoint) {
    return negotiator.signatureOf(endpoint.handler());
  }

  private Negotiator withProperty() {
    return new Negotiator(negotiator.formats(), true, negotiator.excludedPaths());
  }
}
