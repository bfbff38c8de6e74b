package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.lane.Lanes;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentLruCache;

/** The settings of one application or hand-built client, with the codecs made of them so far. */
public final class Formats {
  public static final Log LOG = LogFactory.getLog("io.binformat.spring");

  private static final boolean HAS_GOB =
      ClassUtils.isPresent("io.binformat.gob.GobMapper", Formats.class.getClassLoader());

  /** Caches are bounded, since an application may make a new JSON mapper for each client. */
  static final int CACHE_SIZE = 256;

  /** No source stands for the rules that the mapper came with. */
  private record Key(Form form, @Nullable JsonSource source) {}

  private final Mapper base;
  private final @Nullable GobFormat gob;
  private final BodyMetrics metrics;
  private final boolean followsJson;
  private final List<MediaType> mediaTypes;
  private final ConcurrentLruCache<Key, Mapper> mappers;
  private final ConcurrentLruCache<JsonSource, Lanes> lanes;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  public Formats(BinMapper mapper, @Nullable GobFormat gob, BodyMetrics metrics) {
    this(mapper, gob, metrics, true);
  }

  private Formats(
      BinMapper mapper, @Nullable GobFormat gob, BodyMetrics metrics, boolean followsJson) {
    // Through the builder, since a bean may be a proxy.
    MapperBuilder settings = (MapperBuilder) mapper.toBuilder();
    // Each body has a JSON mapper of its own to follow, which may not be the bean's.
    this.base = (followsJson ? settings.fallback(null) : settings).build();
    this.gob = gob;
    this.metrics = metrics;
    this.followsJson = followsJson;
    this.mediaTypes =
        gob == null
            ? List.of(ContentTypes.VALUE, ContentTypes.STREAM)
            : List.of(ContentTypes.VALUE, ContentTypes.STREAM, ContentTypes.GOB);
    this.mappers = new ConcurrentLruCache<>(CACHE_SIZE, this::build);
    this.lanes = new ConcurrentLruCache<>(CACHE_SIZE, source -> source.lanes(base));
  }

  /** For what is wired by hand, and follows some JSON. */
  public static Formats of(BinMapper settings) {
    return new Formats(settings, HAS_GOB ? GobFormat.like(settings) : null, BodyMetrics.NONE);
  }

  /** For what is wired by hand, and shows a class as the mapper itself does. */
  public static Formats exactly(BinMapper mapper) {
    return new Formats(mapper, null, BodyMetrics.NONE, false);
  }

  public Formats withGob(GobFormat newGob) {
    return new Formats(base, newGob, metrics);
  }

  /** Without parameters. */
  public List<MediaType> mediaTypes() {
    return mediaTypes;
  }

  public Limits limits() {
    return base.limits();
  }

  public BufferPool pool() {
    return base.pool();
  }

  public Form defaultForm() {
    return base.form();
  }

  /** Whether this is one of our types by name, as a wildcard never is. */
  public boolean isNamed(@Nullable MediaType type) {
    return type != null && type.isPresentIn(mediaTypes);
  }

  /** Whether this is one of our types, in a form that exists. */
  public boolean isKnown(MediaType type) {
    return isNamed(type) && (isGob(type) || ContentTypes.formOf(type, base.form()) != null);
  }

  public boolean isCompact(MediaType type) {
    return isNamed(type) && !isGob(type) && ContentTypes.formOf(type, base.form()) == Form.COMPACT;
  }

  /** The Content-Type for a type that {@link #isKnown}. Only the described form goes unsaid. */
  public MediaType label(MediaType type) {
    if (isGob(type)) {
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
   * under the bare label, which this client takes for plain.
   */
  public void spellOutAccept(HttpHeaders headers) {
    List<MediaType> accepted = new ArrayList<>(headers.getAccept());
    accepted.replaceAll(
        type -> isNamed(type) && isKnown(type) ? label(type).copyQualityValue(type) : type);
    if (accepted.stream().anyMatch(this::isNamed)) {
      headers.setAccept(accepted);
    }
  }

  /**
   * Starts one body, in one of our types or in one of JSON's.
   *
   * @param mayUseText whether the compact form may convert JSON text, which is slower than JSON
   */
  WireWriter writer(MediaType type, boolean mayUseText) {
    if (!isNamed(type)) {
      return new JsonWriter(type);
    }
    return isGob(type)
        ? requireNonNull(gob).writer()
        : new BinWriter(this, label(type), formOf(type), mayUseText);
  }

  /** Starts reading one body of a type that {@link #isNamed}. */
  public WireReader reader(MediaType type, JsonDelegate delegate) {
    return isGob(type)
        ? requireNonNull(gob).reader(delegate, this)
        : new BinReader(this, delegate, formOf(type), ContentTypes.streams(type));
  }

  /** Throws {@link BinException.Unmappable} if a type is declined under a label. */
  public void prepare(MediaType label, JavaType type, JsonDelegate delegate, Direction direction) {
    if (isGob(label)) {
      requireNonNull(gob).mapper(delegate).prepare(type, direction);
    } else {
      codec(formOf(label), delegate, false, true).prepare(type, delegate, direction);
    }
  }

  /** Which lane a type takes in the compact form, and why. */
  public Map.Entry<Enum<?>, String> laneOf(
      JavaType type, JsonDelegate delegate, Direction direction) {
    BinException obstacle = delegate.obstacle();
    if (obstacle != null) {
      return Map.entry(Lane.TEXT, String.valueOf(obstacle.getMessage()));
    }
    if (!delegate.source().library().isJackson()) {
      return Map.entry(Lane.GENERATED, "there is no Jackson to follow");
    }
    try {
      Lanes.Choice choice =
          lanes(delegate.source()).choice(DeclaredType.of(type).reflected(), direction);
      return Map.entry(choice.lane(), choice.reason());
    } catch (BinException.Unmappable e) {
      return Map.entry(Lane.FALLBACK, String.valueOf(e.getMessage()));
    }
  }

  Codec codec(Form form, JsonDelegate delegate, boolean isStream, boolean mayUseText) {
    return form == Form.COMPACT && followsJson && delegate.nearestJackson() != null
        ? new CompactCodec(this, isStream, mayUseText)
        : new MapperCodec(this, form, isStream);
  }

  Mapper mapper(Form form, JsonDelegate delegate) {
    if (!followsJson && delegate.viewAndFilters().view() != null) {
      throw delegate.declined("has a @JsonView", "follow the JSON mapper, and not a BinMapper");
    }
    return mappers.get(new Key(form, followsJson ? unfiltered(delegate) : null));
  }

  /** For values without a class: maps, lists and scalars. */
  Mapper treeMapper() {
    return mappers.get(new Key(Form.COMPACT, null));
  }

  Lanes lanes(JsonSource source) {
    return lanes.get(source);
  }

  /** Only the compact form can apply a filter. */
  static JsonSource unfiltered(JsonDelegate delegate) {
    if (delegate.viewAndFilters().filters() != null) {
      throw delegate.declined(
          "is narrowed by a Jackson filter for this call", "use @JsonView, or form=compact");
    }
    return delegate.source();
  }

  public void count(Direction direction, MediaType label, Lane lane) {
    if (metrics != BodyMetrics.NONE) {
      metrics.count(direction, nameOf(label), lane);
    }
  }

  /** The name of a label's form, for people. */
  public String nameOf(MediaType label) {
    if (!isNamed(label)) {
      return "json";
    }
    return isGob(label) ? "gob" : formOf(label).name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether a failure to write is the format's rather than the value's, so that JSON may
   * succeed. If so it is logged.
   */
  public boolean noteDecline(BinException failure) {
    if (failure instanceof Outbound.Overflow) {
      return true;
    }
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
  void warnOnce(String message) {
    if (warnings.size() < CACHE_SIZE && warnings.add(message)) {
      LOG.warn(message);
    } else {
      LOG.debug(message);
    }
  }

  private Mapper build(Key key) {
    MapperBuilder builder = base.toBuilder().form(key.form);
    return (key.source == null ? builder : builder.introspector(key.source.introspector())).build();
  }

  private Form formOf(MediaType type) {
    Form form = ContentTypes.formOf(type, base.form());
    if (form == null) {
      throw Failure.malformed(ContentTypes.unknownForm(type)).toException();
    }
    return form;
  }

  private static boolean isGob(MediaType type) {
    return type.equalsTypeAndSubtype(ContentTypes.GOB);
  }
}
