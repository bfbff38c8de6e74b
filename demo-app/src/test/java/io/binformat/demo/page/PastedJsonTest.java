package io.binformat.demo.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;

/** What the page makes of JSON that a visitor brings, and of calls that fail. */
class PastedJsonTest extends BrowserTest {
  @Test
  void keepsPastedTextAsText() {
    String markup = "<img src=x onerror=document.title=1>";
    paste("{\"" + markup + "\": \"" + markup + "\", \"id\": 9007199254740993}");
    assertThat(text("#json")).contains(markup + "\": \"" + markup, "9007199254740993");
    pointAt(all("#json .line").get(1));
    assertThat(text("#pointed")).contains("$[\"" + markup + "\"]");

    one("#pasted").clear();
    one("#pasted").sendKeys(markup);
    awaitResult();
    assertThat(one("#error").getText()).startsWith("The text in the box is not valid JSON: ");
    assertThat(one("#result").isDisplayed()).isFalse();
    assertThat(all("img")).isEmpty();
    assertThat(browser.getTitle()).isEqualTo("bin for Java");
  }

  @Test
  void takesAnyJsonValue() {
    Map.of("null", "0000", "\"a\"", "180161", "[]", "1701001400")
        .forEach(
            (json, hex) -> {
              paste(json);
              assertThat(text("#json")).isEqualTo(json);
              assertThat(text("#bytes")).isEqualTo(hex);
              assertThat(text("#decoded")).contains("the same value");
            });
  }

  @Test
  void saysWhatTheServerChanged() {
    paste("{\"x\": 12345678901234567.89, \"y\": [0.5, 1e400, 1e-400]}");
    assertThat(one("#changes").getText())
        .startsWith(
            "The server rounded $.x from 12345678901234567.89 to 1.2345678901234568E16,"
                + " $.y[1] from 1e400 to \"Infinity\", $.y[2] from 1e-400 to 0.0.");
    assertThat(text("#decoded.tag")).isEqualTo("decodes here to the changed value");

    paste("{\"a\": 1, \"a\": 2}");
    assertThat(one("#changes").getText()).startsWith("An object repeats a key");

    paste("{\"\\u0061:\": [1.50, 1e3, -0, 0.00001, 2E+22], \"2\": \"\\/\", \"__proto__\": 1}");
    assertThat(one("#changes").isDisplayed()).isFalse();
    assertThat(text("#decoded.value")).isEqualTo("decodes here to the same value");
  }

  @Test
  void keepsAndComparesEachDigitOfALongId() {
    // The dump escapes this key in another way than JSON.
    paste("{\"id\\n\": 1234567890123456789}");
    pointAt(all("#json .line").get(1));
    assertThat(text("#json")).contains("1234567890123456789");
    assertThat(text("#pointed .value")).isEqualTo("1234567890123456789");
    assertThat(one("#changes").isDisplayed()).isFalse();
    assertThat(text("#decoded")).contains("the same value");

    // The two ids are one and the same double.
    browser.executeScript(
        """
        const realFetch = window.fetch;
        window.fetch = (url, options) => options.headers.Accept?.endsWith("compact")
          ? realFetch(url, { ...options, body: options.body.replace("789}", "788}") })
          : realFetch(url, options);
        """);
    click("Paste JSON");
    assertThat(text("#decoded")).contains("ANOTHER value");
  }

  @Test
  void namesTheCauseOfAnEmptyBoxAndOfARefusal() {
    paste(" \n");
    assertThat(one("#error").getText()).startsWith("The box is empty.");

    paste("[".repeat(600) + "]".repeat(600));
    assertThat(one("#error").getText())
        .endsWith("nesting depth (501) exceeds the maximum allowed (500)");
    assertThat(takeLoggedErrors()).singleElement().asString().contains("status of 400");

    paste("{\"\\ud800\": 1}");
    assertThat(one("#error").getText()).contains("400", "surrogate");
    assertThat(takeLoggedErrors()).hasSize(1);

    paste("[".repeat(500) + "]".repeat(500));
    assertThat(text("#error")).isEmpty();
    assertThat(text("#decoded")).contains("the same value");
  }

  @Test
  void saysThatTheServerCannotBeReachedAndRecovers() {
    ChromiumNetworkConditions offline = new ChromiumNetworkConditions();
    offline.setOffline(true);
    browser.setNetworkConditions(offline);
    try {
      click("10 orders");
      button("Start").click();
      waitUntil(() -> !text("#stream-state").equals("live"));
    } finally {
      browser.deleteNetworkConditions();
    }
    assertThat(one("#error").getText()).startsWith("The server cannot be reached.");
    assertThat(text("#stream-state")).startsWith("The server cannot be reached.");
    assertThat(takeLoggedErrors()).hasSize(2).allMatch(line -> line.contains("DISCONNECTED"));

    click("10 orders");
    assertThat(one("#error").isDisplayed()).isFalse();
    assertThat(one("#saving").getText()).contains("smaller");
  }
}
