package io.binformat.spring.internal.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.JsonMediaTypeAlias;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.method.HandlerMethod;

/**
 * A bin request that passes for JSON while it is mapped. Afterwards it is itself again, unless its
 * handler reads the body's text by itself, and so must go on seeing JSON.
 */
final class AliasedRequest extends EditedRequest {

  /** The argument into which Data REST reads a body, with a mapper and a parser of its own. */
  private static final String DATA_REST_BODY =
      "org.springframework.data.rest.webmvc.PersistentEntityResource";

  private final Mvc mvc;
  private final JsonMediaTypeAlias alias;

  /** What stands in place of the request's own headers. */
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private @Nullable ServletInputStream json;

  AliasedRequest(HttpServletRequest request, Mvc mvc, JsonMediaTypeAlias alias) {
    super(request);
    this.mvc = mvc;
    this.alias = alias;
    if (alias.accept() != null) {
      headers.put(HttpHeaders.ACCEPT, alias.accept());
    }
    if (alias.contentType() != null) {
      headers.put(HttpHeaders.CONTENT_TYPE, alias.contentType().toString());
    }
    MvcCall.of(request).aliased = this;
  }

  JsonMediaTypeAlias alias() {
    return alias;
  }

  /** Drops the alias, now that the handler is known. */
  void settle(HandlerMethod handler) throws IOException {
    headers.clear();
    if (getDispatcherType() == DispatcherType.REQUEST && json == null && readsText(handler)) {
      byte[] text =
          ServerConverter.jsonOf(
              mvc.formats(), new ServletServerHttpRequest((HttpServletRequest) getRequest()));
      json = new Text(new ByteArrayInputStream(text));
      MediaType type = Objects.requireNonNullElse(alias.contentType(), MediaType.APPLICATION_JSON);
      headers.put(HttpHeaders.CONTENT_TYPE, type.toString());
      headers.put(HttpHeaders.CONTENT_LENGTH, Integer.toString(text.length));
    }
  }

  private boolean readsText(HandlerMethod handler) {
    ResolvableType body = mvc.negotiator().signatureOf(handler).bodyType();
    if (alias.contentType() != null) {
      return body == null || Types.isRaw(body.toClass());
    }
    return mvc.formats().isNamed(ContentTypes.parse(getContentType()))
        && Stream.of(handler.getMethodParameters())
            .anyMatch(parameter -> parameter.getParameterType().getName().equals(DATA_REST_BODY));
  }

  @Override
  @Nullable String edited(String name) {
    return headers.get(name);
  }

  @Override
  public @Nullable String getContentType() {
    return headers.getOrDefault(HttpHeaders.CONTENT_TYPE, super.getContentType());
  }

  @Override
  public int getContentLength() {
    String length = headers.get(HttpHeaders.CONTENT_LENGTH);
    return length == null ? super.getContentLength() : Integer.parseInt(length);
  }

  @Override
  public long getContentLengthLong() {
    return json == null ? super.getContentLengthLong() : getContentLength();
  }

  @Override
  public ServletInputStream getInputStream() throws IOException {
    return json != null ? json : super.getInputStream();
  }

  @Override
  public BufferedReader getReader() throws IOException {
    return json != null
        ? new BufferedReader(new InputStreamReader(json, UTF_8))
        : super.getReader();
  }

  private static final class Text extends ServletInputStream {
    private final ByteArrayInputStream bytes;

    Text(ByteArrayInputStream bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      return bytes.read();
    }

    @Override
    public int read(byte[] target, int offset, int byteCount) {
      return bytes.read(target, offset, byteCount);
    }

    @Override
    public boolean isFinished() {
      return bytes.available() == 0;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw new UnsupportedOperationException("A converted body is read by blocking");
    }
  }
}
