package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.gob.internal.mapper.GobFormat;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.BoundedCache;
import io.binformat.internal.spi.CoreFormat;
import io.binformat.internal.spi.Forecast;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.FormatFactory;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.ForeignJson;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.jackson.internal.JsonSource;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.ViewAndFilters;
import io.binformat.spring.internal.traffic.BodyMeter;
import io.binformat.spring.internal.traffic.Traffic;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;

/** The settings of one application or hand-built client, with the formats made of them so far. */
public final class Formats {
  public static final Log LOG = LogFactory.getLog("io.binformat.spring");

  /** Our writers remember strings of up to 255 characters, so no real request stands for more. */
  public static final int DEFAULT_MAX_EXPANSION = 300;

  private static final boolean HAS_GOB =
      ClassUtils.isPresent("io.binformat.gob.GobMapper", Formats.class.getClassLoader());

  /** An application may make a new JSON mapper for each client. */
  private static final int MAX_FORMATS = 1024;

  private static final int MAX_TYPES = 4096;
  private static final int MAX_WARNINGS = 256;

  /** Is told of each body. */
  public interface Metrics {
    /** The form is one of bin's in lower case, {@code gob} or {@code json}. */
    void count(Direction direction, String form, Lane lane);

    Traffic traffic();
  }

  /** No form stands for gob, and no source for the rules that the mapper came with. */
  private record Key(@Nullable Form form, @Nullable JsonSource source) {}

  private final BinMapper settings;
  private final CoreFormat core;
  private final @Nullable FormatFactory gob;
  private final @Nullable Metrics metrics;
  private final int maxExpansion;
  private final boolean followsJson;
  private final List<MediaType> mediaTypes;
  private final Formats forClients;
  private final BoundedCache<Key, Format> formats = new BoundedCache<>(MAX_FORMATS);
  private final BoundedCache<JsonSource, JacksonFormat> jacksons = new BoundedCache<>(MAX_FORMATS);
  private final BoundedCache<Type, BodyType> types = new BoundedCache<>(MAX_TYPES);
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  /**
   * Takes the limits for clients that use bin of their own accord, where those are not the
   * mapper's.
   */
  public Formats(
      BinMapper settings,
      @Nullable FormatFactory gob,
      @Nullable Metrics metrics,
      int maxExpansion,
      @Nullable Limits clientLimits) {
    this(settings, gob, metrics, maxExpansion, clientLimits, true);
  }

  private Formats(
      BinMapper settings,
      @Nullable FormatFactory gob,
      @Nullable Metrics metrics,
      int maxExpansion,
      @Nullable Limits clientLimits,
      boolean followsJson) {
    this.settings = settings;
    this.core = CoreFormat.of(settings);
    this.gob = gob;
    this.metrics = metrics;
    this.maxExpansion = maxExpansion;
    this.followsJson = followsJson;
    this.mediaTypes =
        gob == null
            ? List.of(ContentTypes.VALUE, ContentTypes.STREAM)
            : List.of(ContentTypes.VALUE, ContentTypes.STREAM, ContentTypes.GOB);
    this.forClients =
        clientLimits == null
            ? this
            : new Formats(
                settings.toBuilder().limits(clientLimits).build(),
                gob,
                metrics,
                maxExpansion,
                null);
  }

  /** For what is wired by hand, and follows some JSON. */
  public static Formats of(BinMapper settings) {
    return new Formats(
        settings,
        HAS_GOB ? GobFormat.factoryLike(settings) : null,
        null,
        DEFAULT_MAX_EXPANSION,
        null);
  }

  /** For what is wired by hand, and shows a class as the mapper itself does. */
  public static Formats exactly(BinMapper mapper) {
    return new Formats(mapper, null, null, DEFAULT_MAX_EXPANSION, null, false);
  }

  public Formats withGob(FormatFactory newGob) {
    return new Formats(settings, newGob, metrics, maxExpansion, null);
  }

  /** Without parameters. */
  public List<MediaType> mediaTypes() {
    return mediaTypes;
  }

  public Limits limits() {
    return core.limits();
  }

  public Formats forClients() {
    return forClients;
  }

  int maxMessageBytes(MediaType type) {
    return (ContentTypes.isGob(type) ? requireNonNull(gob).limits() : limits()).maxMessageBytes();
  }

  int maxExpansion() {
    return maxExpansion;
  }

  public BufferPool pool() {
    return core.pool();
  }

  public Form defaultForm() {
    return core.form();
  }

  /** Whether this is one of our types by name, as a wildcard never is. */
  public boolean isNamed(@Nullable MediaType type) {
    return type != null
        && switch (type.getSubtype()) {
          case "x-bin", "x-bin-stream" -> true;
          case "x-gob" -> gob != null;
          default -> false;
        }
        && type.getType().equals("application");
  }

  /** Whether this is one of our types, in a form that exists. */
  public boolean isKnown(MediaType type) {
    return isNamed(type)
        && (ContentTypes.isGob(type) || ContentTypes.formOf(type, defaultForm()) != null);
  }

  public boolean isCompact(MediaType type) {
    return isNamed(type)
        && !ContentTypes.isGob(type)
        && ContentTypes.formOf(type, defaultForm()) == Form.COMPACT;
  }

  /** The Content-Type for a type that {@link #isKnown}. Only the described form goes unsaid. */
  public MediaType contentType(MediaType type) {
    if (ContentTypes.isGob(type)) {
      return ContentTypes.GOB;
    }
    MediaType bare = ContentTypes.streams(type) ? ContentTypes.STREAM : ContentTypes.VALUE;
    Form form = formOf(type);
    return form == Form.DESCRIBED && type.getParameter(ContentTypes.FORM) == null
        ? bare
        : ContentTypes.of(bare, form);
  }

  /**
   * Says the default form in a client's Accept. A server with another default would else answer
   * under the bare type, which this client takes for plain.
   */
  public void spellOutAccept(HttpHeaders headers) {
    List<MediaType> accepted = new ArrayList<>(headers.getAccept());
    accepted.replaceAll(type -> isKnown(type) ? contentType(type).copyQualityValue(type) : type);
    if (accepted.stream().anyMatch(this::isNamed)) {
      headers.setAccept(accepted);
    }
  }

  /** A type to write. */
  public BodyType typeOf(ResolvableType type) {

    return BodyType.isClosed(type.getType())
        ? types.get(type.getType(), unused -> Types.forWriting(type))
        : Types.forWriting(type);
  }

  /** A type to read. Takes the handler's class, for a type that does not know its parameter. */
  public BodyType typeOf(ResolvableType type, @Nullable Class<?> handler) {
    return BodyType.isClosed(type.getType())
        ? typeOf(type)
        : Types.forReading(
            type,
            type.getSource() instanceof MethodParameter it ? it.getContainingClass() : handler);
  }

  /**
   * The format of a type that {@link #isKnown}, under a call's JSON rules, if it can follow those.
   */
  Format format(MediaType type, JsonDelegate delegate) {
    Form form = ContentTypes.isGob(type) ? null : formOf(type);
    ViewAndFilters narrowed = delegate.viewAndFilters();
    if (!followsJson) {
      if (narrowed.view() != null) {
        throw delegate.unsupported(
            "has a @JsonView", "follow the JSON mapper, and not a BinMapper");
      }
      return format(new Key(form, null));
    } else if (form == Form.COMPACT
        && delegate.obstacle() != null
        && delegate.nearestJackson() != null) {
      return throughText(delegate, delegate);
    } else if (form == Form.COMPACT && delegate.source().mapper() != null) {
      JacksonFormat jackson = jackson(delegate.source());
      return narrowed.filters() == null ? jackson : jackson.withFilters(narrowed.filters());
    } else if (narrowed.filters() != null) {
      throw delegate.unsupported(
          "is narrowed by a Jackson filter for this call", "use @JsonView, or form=compact");
    }
    return format(new Key(form, delegate.source()));
  }

  /** The compact form of text that other code makes or reads. */
  JacksonFormat throughText(ForeignJson text, JsonDelegate delegate) {
    return jackson(requireNonNullElse(delegate.nearestJackson(), JsonSource.NONE))
        .behind(text, format(new Key(Form.COMPACT, null)), this::warnOnce);
  }

  /** Reads JSON text that advice has had a say in. */
  public @Nullable Object readText(byte[] json, ResolvableType type, JsonDelegate delegate) {
    return throughText(delegate, delegate).readText(json, typeOf(type, null).reflected());
  }

  /** Why no value of a type can go under one of our content types; null if it is supported. */
  public @Nullable BinException obstacle(
      MediaType type, BodyType body, JsonDelegate delegate, Direction direction) {
    try {
      return format(type, delegate).obstacle(body, direction);
    } catch (BinException.Unmappable e) {
      return e;
    }
  }

  /** What will do the work on a type in the compact form, and why. */
  public Forecast forecast(BodyType type, JsonDelegate delegate, Direction direction) {
    BinException obstacle = delegate.obstacle();
    return obstacle != null
        ? new Forecast(Forecast.Kind.TEXT, String.valueOf(obstacle.getMessage()))
        : format(ContentTypes.of(ContentTypes.VALUE, Form.COMPACT), delegate)
            .forecast(type, direction);
  }

  private Format format(Key key) {
    return formats.get(key, this::build);
  }

  private JacksonFormat jackson(JsonSource source) {
    return jacksons.get(source, it -> it.compact(settings));
  }

  private Format build(Key key) {
    if (key.form == null) {
      return requireNonNull(gob).following(requireNonNull(key.source).introspector());
    } else if (key.source == null && !followsJson) {
      return core.in(key.form);
    }
    // Each body has a JSON mapper of its own to follow, which may not be the bean's.
    return core.following(key.source == null ? core.rules() : key.source.introspector())
        .in(key.form);
  }

  public void count(Direction direction, MediaType type, Lane lane) {
    if (metrics != null) {
      metrics.count(direction, nameOf(type), lane);
    }
  }

  /** Null where nothing is measured. */
  @Nullable BodyMeter meter(boolean isServer, Direction direction, @Nullable Object route) {
    return metrics == null
        ? null
        : metrics
            .traffic()
            .meter(
                isServer ? Traffic.Side.SERVER : Traffic.Side.CLIENT,
                direction,
                route == null ? null : route.toString());
  }

  /** See {@link Traffic#enterClientRoute}. */
  public @Nullable String enterClientRoute(@Nullable String route) {
    return metrics == null ? null : metrics.traffic().enterClientRoute(route);
  }

  /** Records that JSON goes to a caller who would rather have had bin, and why. */
  public void noteFallback(@Nullable BinException reason) {
    if (reason != null) {
      noteUnsupported(reason);
    }
    count(Direction.WRITE, MediaType.APPLICATION_JSON, Lane.FALLBACK);
  }

  /** The name of a content type's form, for people. */
  public String nameOf(MediaType type) {
    if (!isNamed(type)) {
      return "json";
    }
    return ContentTypes.isGob(type) ? "gob" : ContentTypes.nameOf(formOf(type));
  }

  /**
   * Returns whether a failure to write is the format's rather than the value's, so that JSON may
   * succeed. If so it is logged.
   */
  public boolean noteUnsupported(BinException failure) {
    boolean doesNotFit = failure instanceof BinException.Mismatch && failure.getCause() == null;
    if (!doesNotFit && !(failure instanceof BinException.Unmappable)) {
      return false;
    }
    String message = String.valueOf(failure.getMessage());
    int place = message.lastIndexOf(" (at $");
    warnOnce("Declined in favour of JSON: " + (place < 0 ? message : message.substring(0, place)));
    return true;
  }

  /** A message may quote a value, so past a bound callers cannot add to the warnings. */
  private void warnOnce(String message) {
    if (warnings.size() < MAX_WARNINGS && warnings.add(message)) {
      LOG.warn(message);
    } else {
      LOG.debug(message);
    }
  }

  private Form formOf(MediaType type) {
    Form form = ContentTypes.formOf(type, defaultForm());
    if (form == null) {
      throw Failure.malformed(ContentTypes.unknownForm(type)).toException();
    }
    return form;
  }
}
