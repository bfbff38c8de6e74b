package io.binformat.spring.internal.format;

import io.binformat.BinMapper;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapper.GobMapperBuilder;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Introspector;
import java.util.List;
import org.springframework.http.MediaType;

/** Go's gob. Load this class only where {@code bin-gob} is on the class path. */
public final class GobFormat implements Format {
  public static final String TYPE = "application/x-gob";

  private static final MediaType GOB = MediaType.valueOf(TYPE);

  private final GobMapper base;
  private final BufferPool pool = new BufferPool();

  public GobFormat(GobMapper mapper) {
    this.base = mapper;
  }

  /** With the limits and the hierarchies of a bin mapper. */
  public static Format like(BinMapper mapper) {
    return new GobFormat(builderLike(mapper).build());
  }

  /** Starts from the limits and the hierarchies of a bin mapper. */
  public static GobMapperBuilder builderLike(BinMapper mapper) {
    Settings settings = ((Mapper) mapper.toBuilder().build()).settings();
    return new GobMapperBuilder()
        .limits(settings.limits())
        .hierarchies(settings.hierarchies())
        .generateCodecs(settings.generateCodecs());
  }

  @Override
  public List<MediaType> mediaTypes() {
    return List.of(GOB);
  }

  @Override
  public MediaType label(MediaType requested) {
    return GOB;
  }

  @Override
  public Wire wire(MediaType label, Introspector rules) {
    return new GobWire(
        ((GobMapperBuilder) base.toBuilder()).introspector(rules).build(), label, pool);
  }
}
