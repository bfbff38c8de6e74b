package io.binformat.demo;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class TourTest {
  @Test
  void printsTheSizesThatEachClientFindsAndNoWarning(CapturedOutput output) {
    SpringApplication.run(DemoApplication.class, "--server.port=0", "--server.address=127.0.0.1")
        .close();
    assertThat(output.getAll())
        .containsPattern("RestTemplate +/example +49 +25 +equal objects")
        .containsPattern("RestClient +/orders/1 .* equal objects")
        .containsPattern("WebClient +/orders\\?count=1000 .* equal objects")
        .containsPattern("compact\\RRestClient +/orders\\?count=1000 .* equal objects")
        .contains("curl -s http://localhost:")
        .doesNotContain("WARN");
  }
}
