package io.binformat.gob.internal.value;

import io.binformat.gob.internal.wire.GobType;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map, in the order of the wire. */
public final class UntypedMap extends AbstractMap<@Nullable Object, @Nullable Object>
    implements Untyped {
  private final GobType type;
  private final @Nullable String registeredName;
  private final Map<@Nullable Object, @Nullable Object> sent;
  private final Map<@Nullable Object, @Nullable Object> entries;

  public UntypedMap(
      GobType type, @Nullable String registeredName, Map<@Nullable Object, @Nullable Object> sent) {
    this.type = type;
    this.registeredName = registeredName;
    this.sent = sent;
    this.entries = Collections.unmodifiableMap(showsAllAsSent(sent) ? sent : shown(sent));
  }

  private static boolean showsAllAsSent(Map<?, ?> sent) {
    for (Entry<?, ?> entry : sent.entrySet()) {
      if (isWrapped(entry.getKey()) || isWrapped(entry.getValue())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWrapped(@Nullable Object part) {
    return part instanceof NamedValue || part instanceof NanKey;
  }

  /** Keys that differ only to Go, such as a uint16 and a uint32 of 1, stay {@code GobValue}s. */
  private static Map<@Nullable Object, @Nullable Object> shown(Map<?, ?> sent) {
    Map<@Nullable Object, @Nullable Object> shown = new LinkedHashMap<>();
    for (Entry<?, ?> entry : sent.entrySet()) {
      Object key = Untyped.shown(entry.getKey());
      boolean isTaken = shown.containsKey(key) || sent.containsKey(key);
      shown.put(isTaken ? entry.getKey() : key, Untyped.shown(entry.getValue()));
    }
    return shown;
  }

  /** Whether it keeps its entries twice, as they were sent and as they are shown. */
  public boolean isKeptTwice() {
    return !showsAllAsSent(sent);
  }

  public Map<?, ?> sent() {
    return sent;
  }

  @Override
  public GobType type() {
    return type;
  }

  @Override
  public @Nullable String registeredName() {
    return registeredName;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    return entries.get(key);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return entries.containsKey(key);
  }

  @Override
  public Set<Entry<@Nullable Object, @Nullable Object>> entrySet() {
    return entries.entrySet();
  }
}
