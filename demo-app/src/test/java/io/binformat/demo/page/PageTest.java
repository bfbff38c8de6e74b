package io.binformat.demo.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.client.RestClient;

/** Drives the page in headless Chromium. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"demo.tour=false", "server.address=127.0.0.1"})
class PageTest {
  private static ChromeDriver browser;

  @LocalServerPort int port;

  @BeforeAll
  static void startBrowser(@TempDir Path profile) {
    browser = Chromium.start(profile);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openPage() {
    browser.get(origin() + "/");
    awaitResult();
  }

  @AfterEach
  void loggedNoErrorAndLoadedNothingFromOutside() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(loadedUrls()).isNotEmpty().allMatch(url -> url.startsWith(origin() + "/"));
  }

  @Test
  void showsTheVeryBytesAndSizesThatTheServerSends() {
    click("/orders?count=10");
    byte[] json = fetch("/orders?count=10", "application/json");
    byte[] compact = fetch("/orders?count=10", "application/x-bin;form=compact");
    byte[] described = fetch("/orders?count=10", "application/x-bin");
    byte[] plain = fetch("/orders?count=10", "application/x-bin;form=plain");
    assertThat(text("#compact")).isEqualTo(HexFormat.of().formatHex(compact));
    assertThat(text("#bytes")).isEqualTo(HexFormat.of().formatHex(described));
    assertThat(text("#sizes .amount").replaceAll("[^0-9]", ""))
        .isEqualTo("" + json.length + compact.length + described.length + plain.length);
    List<WebElement> bars = all("#sizes .bar");
    assertThat(bars.get(1).getSize().width / (double) bars.get(0).getSize().width)
        .isCloseTo(compact.length / (double) json.length, within(0.01));

    click("plain");
    assertThat(text("#bytes")).isEqualTo(HexFormat.of().formatHex(plain));
  }

  @Test
  void namesTheFieldOfAByteAndLightsItsJson() {
    click("/example");
    pointAt(all("#bytes .byte").get(11));
    assertThat(all("#pointed span"))
        .extracting(WebElement::getText)
        .containsExactly("byte 11", "$.fifty[0]", "int32", "5");
    assertThat(text("#json .lit").strip()).isEqualTo("5,");

    one("#bytes").sendKeys(Keys.ARROW_RIGHT);
    assertThat(text("#pointed .path")).isEqualTo("$.fifty[1]");

    pointAt(all("#json .line").get(1));
    assertThat(text("#bytes .lit")).isEqualTo("140514");
    assertThat(text("#compact .lit")).isEqualTo("ed14467477656e7479" + "14");
  }

  @Test
  void namesTheFieldOfACompactByteAndLightsTheOtherTwo() {
    click("/example");
    pointAt(all("#compact .byte").get(5));
    assertThat(all("#pointed span"))
        .extracting(WebElement::getText)
        .containsExactly("byte 3", "$.twenty", "name", "\"twenty\", tag 20");
    assertThat(text("#json .lit").strip()).isEqualTo("\"twenty\": 20,");
    assertThat(text("#bytes .lit")).isEqualTo("140514");
  }

  @Test
  void loadsTheVeryFilesOfTheJavaScriptPackage() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../bin-js/src/main/js"))) {
      for (Path file : files.toList()) {
        String path = "/binformat/" + file.getFileName();
        assertThat(loadedUrls()).contains(origin() + path);
        assertThat(fetch(path, "*/*")).isEqualTo(Files.readAllBytes(file));
      }
    }
  }

  /** Swaps the compact answers for others, which only a page that decodes them can notice. */
  @Test
  void decodesWithThatPackage() {
    awaitEndOfStream();
    browser.executeScript(
        """
        const realFetch = window.fetch;
        window.fetch = async (url, options) => {
          const isCompact = options.headers.Accept?.endsWith("compact");
          const answer = await realFetch(url, options);
          if (!isCompact) return answer;
          // The number 7, or on the stream a frame that holds a reserved head.
          return new Response(Uint8Array.from(url.includes("stream") ? [2, 0x61, 0xfe] : [0x61, 7]));
        };
        """);
    assertThat(text("#decoded")).contains("the same value");
    click("/example");
    assertThat(text("#decoded")).contains("ANOTHER value");

    one("#replay").click();
    waitUntil(() -> !text("#stream-state").equals("live"));
    assertThat(text("#stream-state"))
        .isEqualTo(
            withPackage(
                "return bin.decodeStream(new Blob([Uint8Array.of(2, 0x61, 0xfe)]).stream()).next().catch(e => e instanceof bin.BinError && e.message)"));
  }

  @Test
  void thePackageFetchesPostsAndStreamsOrders() {
    Object results =
        withPackage(
            """
            const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
            const json = await (await fetch("orders?count=1000")).json();
            const fetched = await bin.fetchCompact("orders?count=1000");
            const posted = await bin.fetchCompact("orders", {
              method: "POST", headers: { "Content-Type": bin.COMPACT }, body: bin.encode(json[0]) });
            const stream = await fetch("orders/stream?count=20&intervalMillis=0", {
              headers: { Accept: bin.COMPACT_STREAM } });
            const streamed = [];
            for await (const order of bin.decodeStream(stream.body)) streamed.push(order);
            return [same(fetched, json), same({ ...posted, id: 1 }, json[0]), same(streamed, json.slice(0, 20))];
            """);
    assertThat(results).isEqualTo(List.of(true, true, true));
  }

  @Test
  void showsTheStartOfALargeAnswer() {
    click("/orders?count=1000");
    assertThat(text("#bytes .byte")).hasSize(2 * 4_096);
    assertThat(text("#compact .byte")).hasSize(2 * 4_096);
    assertThat(text("#decoded")).contains("the same value");
    assertThat(text("#bytes .more")).contains("first 4,096 bytes");
  }

  @Test
  void keepsPastedTextAsText() {
    String markup = "<img src=x onerror=document.title=1>";
    paste("{\"" + markup + "\": \"" + markup + "\", \"id\": 9007199254740993}");
    assertThat(text("#json")).contains(markup + "\": \"" + markup, "9007199254740993");
    pointAt(all("#json .line").get(1));
    assertThat(text("#pointed")).contains("$[\"" + markup + "\"]");

    paste(markup);
    assertThat(one("#error").getText()).contains("JSON");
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
  void showsTheStreamAsItArrives() {
    one("#replay").click();
    awaitEndOfStream();
    assertThat(text("#stream li > :nth-child(2)")).isEqualTo("#1#2#3#4#5");
    assertThat(text("#stream .strip"))
        .isEqualTo(
            HexFormat.of()
                .formatHex(
                    fetch(
                        "/orders/stream?count=5&intervalMillis=0",
                        "application/x-bin-stream;form=compact")));
    // Orders that came in one piece would share their time.
    List<Double> seconds =
        all("#stream li > :first-child").stream()
            .map(cell -> Double.valueOf(cell.getText().replace(" s", "")))
            .toList();
    assertThat(seconds.get(4) - seconds.get(0)).isGreaterThan(0.5);
  }

  /** Also leaves the picture that the README shows in target/demo.png. */
  @Test
  void opensOnAnOrder() throws IOException {
    awaitEndOfStream();
    pointAt(all("#compact .value").get(1));
    assertThat(text("#pointed .path")).isEqualTo("$.customer");
    Files.write(Path.of("target/demo.png"), one("body").getScreenshotAs(OutputType.BYTES));
  }

  private String origin() {
    return "http://127.0.0.1:" + port;
  }

  private byte[] fetch(String path, String accept) {
    return RestClient.create()
        .get()
        .uri(origin() + path)
        .header("Accept", accept)
        .retrieve()
        .body(byte[].class);
  }

  private static List<String> loadedUrls() {
    Object urls =
        browser.executeScript("return performance.getEntriesByType('resource').map(e => e.name)");
    return ((List<?>) urls).stream().map(Object::toString).toList();
  }

  /** Runs the body of an async function, in which {@code bin} is the module that the page has. */
  private static Object withPackage(String body) {
    return browser.executeScript(
        "return import('/binformat/compact.js').then(async (bin) => {" + body + "})");
  }

  private static void click(String label) {
    browser.findElement(By.xpath("//button[text()='" + label + "']")).click();
    awaitResult();
  }

  private static void paste(String text) {
    one("#paste").click();
    one("#pasted").clear();
    one("#pasted").sendKeys(text);
    awaitResult();
  }

  private static void pointAt(WebElement element) {
    new Actions(browser).moveToElement(element).perform();
  }

  private static void awaitResult() {
    waitUntil(() -> "false".equals(one("#result").getDomAttribute("aria-busy")));
  }

  private static void awaitEndOfStream() {
    waitUntil(() -> !text("#stream-state").equals("live"));
    assertThat(text("#stream-state")).isEqualTo("ended");
  }

  private static void waitUntil(Callable<Boolean> condition) {
    await().atMost(Duration.ofSeconds(60)).until(condition);
  }

  private static String text(String selector) {
    return (String)
        browser.executeScript(
            "return Array.from(document.querySelectorAll(arguments[0]), e => e.textContent).join('')",
            selector);
  }

  private static WebElement one(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }
}
