package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.internal.io.Failure;
import io.binformat.spring.internal.json.JsonSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentLruCache;

/** The formats of one application or hand-built client, with the wires made of them so far. */
public final class Formats {
  private static final Log LOG = LogFactory.getLog("io.binformat.spring");
  private static final boolean HAS_GOB =
      ClassUtils.isPresent("io.binformat.gob.GobMapper", Formats.class.getClassLoader());
  private static final int CACHE_SIZE = 256;

  private record Key(Format format, MediaType label, JsonSource json) {}

  private final List<Format> formats;
  private final List<MediaType> mediaTypes;

  // Bounded, since an application may make a new JSON mapper for each client that it builds.
  private final ConcurrentLruCache<Key, Wire> wires =
      new ConcurrentLruCache<>(
          CACHE_SIZE, key -> key.format.wire(key.label, key.json.introspector()));

  private final Set<String> loggedReasons = ConcurrentHashMap.newKeySet();

  public Formats(List<Format> formats) {
    this.formats = List.copyOf(formats);
    this.mediaTypes = formats.stream().flatMap(format -> format.mediaTypes().stream()).toList();
  }

  /** For a client built by hand. */
  public static Formats of(BinMapper mapper) {
    Formats bin = new Formats(List.of(new BinFormat(mapper)));
    return HAS_GOB ? bin.withGob(GobFormat.like(mapper)) : bin;
  }

  /** Keeps bin, which comes first, and sets or replaces gob. */
  public Formats withGob(Format gob) {
    return new Formats(List.of(formats.get(0), gob));
  }

  public List<MediaType> mediaTypes() {
    return mediaTypes;
  }

  /**
   * Whether this is one of our types by name. A wildcard never is, which keeps JSON the default.
   */
  public boolean isNamed(@Nullable MediaType type) {
    return type != null && type.isPresentIn(mediaTypes);
  }

  /** Whether this is one of our types, in a form that exists. */
  public boolean isKnown(MediaType type) {
    return isNamed(type) && formatOf(type).label(type) != null;
  }

  /** Spells out a type that {@link #isNamed}, with its form. */
  public MediaType label(MediaType type) {
    MediaType label = formatOf(type).label(type);
    if (label == null) {
      throw Failure.malformed(unknownForm(type)).toException();
    }
    return label;
  }

  /** The wire for a type that {@link #isNamed}. */
  public Wire wire(MediaType type, JsonSource json) {
    return wires.get(new Key(formatOf(type), label(type), json));
  }

  public static String unknownForm(MediaType type) {
    return "Expected form=described or form=plain but found " + Failure.quote(type.toString());
  }

  /**
   * Returns whether a failure to write is the format's rather than the value's, so that JSON may
   * succeed. If so it is logged, once for each reason.
   */
  public boolean noteDecline(BinException failure) {
    if (failure instanceof ElementList.Overflow) {
      return true;
    }
    boolean doesNotFit = failure instanceof BinException.Mismatch && failure.getCause() == null;
    if (!doesNotFit && !(failure instanceof BinException.Unmappable)) {
      return false;
    }
    String message = String.valueOf(failure.getMessage());
    int place = message.lastIndexOf(" (at $");
    log(place < 0 ? message : message.substring(0, place));
    return true;
  }

  /** A reason may quote a value, so past a bound callers cannot add to the warnings. */
  private void log(String reason) {
    if (loggedReasons.size() < CACHE_SIZE && loggedReasons.add(reason)) {
      LOG.warn("Declined in favour of JSON: " + reason);
    } else if (LOG.isDebugEnabled()) {
      LOG.debug("Declined in favour of JSON: " + reason);
    }
  }

  private Format formatOf(MediaType type) {
    for (Format format : formats) {
      if (type.isPresentIn(format.mediaTypes())) {
        return format;
      }
    }
    throw new IllegalArgumentException("Expected one of " + mediaTypes + " but found " + type);
  }
}
