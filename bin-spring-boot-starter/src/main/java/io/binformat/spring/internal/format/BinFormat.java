package io.binformat.spring.internal.format;

import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Introspector;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** The bin format, with the settings of one mapper. Its form is the default one. */
public final class BinFormat implements Format {
  public static final String VALUE_TYPE = "application/x-bin";
  public static final String STREAM_TYPE = "application/x-bin-stream";

  public static final MediaType VALUE = MediaType.valueOf(VALUE_TYPE);
  public static final MediaType STREAM = MediaType.valueOf(STREAM_TYPE);
  private static final String FORM = "form";

  private final Mapper base;

  public BinFormat(BinMapper mapper) {
    // Through the builder, since a bean may be a proxy.
    this.base = (Mapper) mapper.toBuilder().build();
  }

  @Override
  public List<MediaType> mediaTypes() {
    return List.of(VALUE, STREAM);
  }

  @Override
  public @Nullable MediaType label(MediaType requested) {
    MediaType bare = requested.equalsTypeAndSubtype(STREAM) ? STREAM : VALUE;
    String form = requested.getParameter(FORM);
    if (form == null) {
      return base.form() == Form.PLAIN ? new MediaType(bare, Map.of(FORM, "plain")) : bare;
    }
    String name = form.replace("\"", "").toLowerCase(Locale.ROOT);
    return name.equals("plain") || name.equals("described")
        ? new MediaType(bare, Map.of(FORM, name))
        : null;
  }

  @Override
  public Wire wire(MediaType label, Introspector rules) {
    Form form = "plain".equals(label.getParameter(FORM)) ? Form.PLAIN : Form.DESCRIBED;
    Mapper mapper = base.toBuilder().form(form).introspector(rules).build();
    return label.equalsTypeAndSubtype(STREAM)
        ? new BinStreamWire(mapper, label)
        : new BinWire(mapper, label);
  }
}
