package io.binformat.spring.internal.converter;

import io.binformat.spring.internal.format.Formats;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.core.log.LogFormatUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.client.DefaultResponseErrorHandler;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.HttpServerErrorException;
import org.springframework.web.client.ResponseErrorHandler;
import org.springframework.web.client.RestClientException;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.client.RestTemplate;

/**
 * Throws what Spring throws for an error status, but with a message that can be read where the body
 * is bin. Spring puts the body's bytes there.
 */
@SuppressWarnings("removal") // RestTemplate is supported for as long as Spring has it.
public record LegibleErrors(Formats formats, List<HttpMessageConverter<?>> converters)
    implements ResponseErrorHandler {
  @Override
  public boolean hasError(ClientHttpResponse response) throws IOException {
    return response.getStatusCode().isError() && isOurs(formats, response);
  }

  @Override
  public void handleError(URI url, HttpMethod method, ClientHttpResponse response)
      throws IOException {
    HttpStatusCode status = response.getStatusCode();
    String text = response.getStatusText();
    HttpHeaders headers = response.getHeaders();
    byte[] body = response.getBody().readAllBytes();
    String message = status.value() + " " + text + ": " + describe(body, headers);
    RestClientResponseException failure =
        status.is4xxClientError()
            ? HttpClientErrorException.create(message, status, text, headers, body, null)
            : HttpServerErrorException.create(message, status, text, headers, body, null);
    failure.setBodyConvertFunction(
        type -> type.toClass() == byte[].class ? body : read(body, headers, type));
    throw failure;
  }

  private String describe(byte[] body, HttpHeaders headers) {
    try {
      Object tree = read(body, headers, ResolvableType.forClass(Object.class));
      return LogFormatUtils.formatValue(String.valueOf(tree), -1, true);
    } catch (RuntimeException e) {
      return "[" + body.length + " bytes of " + headers.getContentType() + "]";
    }
  }

  private Object read(byte[] body, HttpHeaders headers, ResolvableType type) {
    try {
      return new ClientConverter(formats, converters)
          .read(type, new StreamMessage(new ByteArrayInputStream(body), headers), null);
    } catch (IOException | HttpMessageNotReadableException e) {
      throw new RestClientException("Error while extracting response for type [" + type + "]", e);
    }
  }

  private static boolean isOurs(Formats formats, ClientHttpResponse response) {
    try {
      return formats.isNamed(response.getHeaders().getContentType());
    } catch (InvalidMediaTypeException e) {
      return false;
    }
  }

  /** Takes the place of a template's default handler, and leaves every other error to that. */
  static final class ForTemplate extends DefaultResponseErrorHandler {
    private final LegibleErrors legible;

    ForTemplate(Formats formats, RestTemplate template) {
      this.legible = new LegibleErrors(formats, template.getMessageConverters());
    }

    @Override
    public void handleError(URI url, HttpMethod method, ClientHttpResponse response)
        throws IOException {
      if (legible.hasError(response)) {
        legible.handleError(url, method, response);
      } else {
        super.handleError(url, method, response);
      }
    }
  }
}
