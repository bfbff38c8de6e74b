package io.binformat.demo.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** What the page shows of the server's responses. */
class PageTest extends BrowserTest {
  @Test
  void saysWhatBinIsAndWhatItSaves() {
    assertThat(one("header p").getText()).startsWith("bin is a binary format");
    assertThat(all("#sizes .about")).hasSize(4).noneMatch(about -> about.getText().isBlank());
    double json = fetch("/orders/1", "application/json").length;
    double compact = fetch("/orders/1", "application/x-bin;form=compact").length;
    assertThat(one("#saving").getText())
        .startsWith("GET /orders/1 is " + Math.round(100 - 100 * compact / json) + "% smaller");

    paste("7");
    assertThat(one("#saving").getText()).startsWith("POST /echo is 100% larger");
  }

  @Test
  void showsTheVeryBytesAndSizesThatTheServerSends() {
    click("10 orders");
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
    click("3 fields");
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
    click("3 fields");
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
    click("3 fields");
    assertThat(text("#decoded")).contains("ANOTHER value");

    button("Start").click();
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
    click("1,000 orders");
    assertThat(text("#bytes .byte")).hasSize(2 * 4_096);
    assertThat(text("#compact .byte")).hasSize(2 * 4_096);
    assertThat(text("#decoded")).contains("the same value");
    assertThat(text("#bytes .more")).contains("first 4,096 bytes");

    pointAt(one("#json .line:nth-child(3)"));
    assertThat(text("#pointed")).startsWith("byte ").contains("$[0].id");
    one("#json").sendKeys(Keys.END, Keys.ARROW_UP);
    pointAt(one("#json .line:nth-child(1498)"));
    assertThat(text("#pointed")).startsWith("$[").endsWith("not among those shown.");
    assertThat(text("#json .lit")).contains(text("#json .line:nth-child(1498)"));
    assertThat(all(".pointed, #compact .lit, #bytes .lit")).isEmpty();
  }

  @Test
  void clearsTheLastValueWhileTheNextIsLoading() {
    pointAt(one("#compact .byte"));
    browser.executeScript(
        """
        const realFetch = window.fetch;
        const released = new Promise((resolve) => { window.release = resolve; });
        window.fetch = (url, options) => released.then(() => realFetch(url, options));
        """);
    button("10 orders").click();
    assertThat(one("#saving").getText()).isEqualTo("Loading…");
    assertThat(text("#pointed")).isEqualTo("Loading…");
    assertThat(text(".amount, .share, .pane, #decoded")).isEmpty();
    assertThat(all(".bar")).allMatch(bar -> bar.getSize().width == 0);

    browser.executeScript("release()");
    awaitResult();
    assertThat(text("#saving")).startsWith("GET /orders?count=10 is");
  }

  /** The stream brings two orders and then stays open, until its request is aborted. */
  @Test
  void showsOrdersAsTheyArriveUntilStopped() {
    browser.executeScript(
        """
        const realFetch = window.fetch;
        window.fetch = async (url, options) => {
          if (!url.includes("stream")) return realFetch(url, options);
          const two = await realFetch("orders/stream?count=2&intervalMillis=0", options);
          const bytes = new Uint8Array(await two.arrayBuffer());
          return new Response(new ReadableStream({ start(stream) {
            stream.enqueue(bytes);
            options.signal.onabort = () => stream.error(options.signal.reason);
          } }));
        };
        """);
    for (int round = 0; round < 2; round++) {
      button("Start").click();
      waitUntil(() -> text("#stream li > :nth-child(2)").equals("#1#2"));
      assertThat(text("#stream-state")).isEqualTo("live");
      button("Stop").click();
      waitUntil(() -> text("#stream-state").equals("stopped"));
      assertThat(all("#stream li")).hasSize(2);
    }
  }

  /** Also leaves the picture that the README shows in target/demo.png. */
  @Test
  void opensOnAnOrderAndPlaysTheStreamOnlyWhenAsked() throws IOException {
    assertThat(text("#stream-state, #stream")).isEmpty();
    button("Start").click();
    waitUntil(() -> !text("#stream-state").equals("live"));
    assertThat(text("#stream-state")).isEqualTo("ended");
    assertThat(text("#stream li > :nth-child(2)")).isEqualTo("#1#2#3#4#5#6#7#8");
    byte[] stream =
        fetch("/orders/stream?count=8&intervalMillis=0", "application/x-bin-stream;form=compact");
    assertThat(text("#stream .strip")).isEqualTo(HexFormat.of().formatHex(stream));

    pointAt(all("#compact .value").get(1));
    assertThat(text("#pointed .path")).isEqualTo("$.customer");
    Files.write(Path.of("target/demo.png"), one("body").getScreenshotAs(OutputType.BYTES));
  }

  /** Runs the body of an async function, in which {@code bin} is the module that the page has. */
  private static Object withPackage(String body) {
    return browser.executeScript(
        "return import('/binformat/compact.js').then(async (bin) => {" + body + "})");
  }
}
