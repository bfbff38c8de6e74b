package io.binformat.spring.internal.format;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * Gives each format of a resource its own ETag, as in {@code "7+x-bin.compact"}. A cache would else
 * take a 304 for leave to serve the format that it has (RFC 9111, 4.3.1). The application's code
 * sees only its own tags.
 *
 * @param accepted what the request accepts
 */
public record EntityTags(Formats formats, List<MediaType> accepted) {
  private static final Pattern TAG = Pattern.compile("(?:W/)?\"[^\"]*\"|[^,\\s*]+");
  private static final Pattern SUFFIX =
      Pattern.compile("\\+x-(?:gob|bin(?:-stream)?\\.[a-z]+)(?=\"|,|$)");

  /** Whether a header may hold a tag with a format's suffix. */
  public static boolean mayHaveSuffix(@Nullable String header) {
    return header != null && header.contains("+x-");
  }

  /** The tags of a header as the application has set them. */
  public static String bare(String header) {
    return SUFFIX.matcher(header).replaceAll("");
  }

  /** Whether a request's header holds tags. */
  public static boolean isCondition(String name) {
    return name.equalsIgnoreCase(HttpHeaders.IF_NONE_MATCH)
        || name.equalsIgnoreCase(HttpHeaders.IF_MATCH);
  }

  /**
   * What the application sees of such a header. Null where it stays as it was sent.
   *
   * @param isRead whether the request is a GET or a HEAD
   */
  public @Nullable String forApplication(
      String name, String header, boolean isRead, BooleanSupplier varies) {
    if (isRead && name.equalsIgnoreCase(HttpHeaders.IF_NONE_MATCH)) {
      return varies.getAsBoolean() ? ifNoneMatch(header) : null;
    }
    return bare(header);
  }

  /** A GET's If-None-Match, in which only the tags of formats that it accepts can still match. */
  private String ifNoneMatch(String header) {
    return TAG.matcher(header).replaceAll(tag -> Matcher.quoteReplacement(toMatch(tag.group())));
  }

  private String toMatch(String tag) {
    String bare = bare(tag);
    if (bare.equals(tag)) {
      return acceptsOthers() ? tag : withSuffix(tag, "+other");
    }
    return acceptedVariants(bare).anyMatch(tag::equals) ? bare : tag;
  }

  /** The tag of a response with a body. */
  public String ofBody(String tag, @Nullable MediaType contentType) {
    return contentType != null && formats.isKnown(contentType)
        ? variant(bare(tag), contentType)
        : bare(tag);
  }

  /** The tag of a 304, which is that of the format that the caller has. */
  public String ofUnchanged(String tag, String ifNoneMatch) {
    return acceptedVariants(bare(tag))
        .filter(it -> ifNoneMatch.contains(it.startsWith("W/") ? it.substring(2) : it))
        .findFirst()
        .orElse(bare(tag));
  }

  /**
   * A tag as an If-None-Match has it for an accepted format; else one that matches no other
   * format's.
   */
  public String toCompare(String tag, String ifNoneMatch) {
    String held = ofUnchanged(tag, ifNoneMatch);
    return held.equals(tag) && !acceptsOthers()
        ? acceptedVariants(tag).findFirst().orElse(tag)
        : held;
  }

  /** A tag with whichever suffix it has in a header. */
  public static String asIn(String tag, String header) {
    return TAG.matcher(header)
        .results()
        .map(MatchResult::group)
        .filter(it -> bare(it).equals(tag))
        .findFirst()
        .orElse(tag);
  }

  private boolean acceptsOthers() {
    return wanted().anyMatch(it -> !formats.isNamed(it));
  }

  private Stream<MediaType> wanted() {
    return accepted.stream().filter(it -> it.getQualityValue() > 0);
  }

  private Stream<String> acceptedVariants(String tag) {
    return wanted().filter(formats::isKnown).map(type -> variant(tag, type));
  }

  private String variant(String tag, MediaType type) {
    String form = ContentTypes.isGob(type) ? "" : "." + formats.nameOf(type);
    return withSuffix(tag, "+" + type.getSubtype() + form);
  }

  private static String withSuffix(String tag, String suffix) {
    return tag.endsWith("\"") ? tag.substring(0, tag.length() - 1) + suffix + '"' : tag + suffix;
  }
}
