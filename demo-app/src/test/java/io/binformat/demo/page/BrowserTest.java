package io.binformat.demo.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.client.RestClient;

/** Opens the page in headless Chromium for each test. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"demo.tour=false", "server.address=127.0.0.1"})
abstract class BrowserTest {
  static ChromeDriver browser;

  @LocalServerPort int port;

  @BeforeAll
  static void startBrowser(@TempDir Path profile) {
    browser = Chromium.start(profile);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
      browser = null;
    }
  }

  @BeforeEach
  void openPage() {
    resize(1200, 1100, false);
    browser.get(origin() + "/");
    awaitResult();
  }

  @AfterEach
  void loggedNoErrorAndLoadedNothingFromOutside() {
    assertThat(takeLoggedErrors()).isEmpty();
    assertThat(loadedUrls()).isNotEmpty().allMatch(url -> url.startsWith(origin() + "/"));
  }

  String origin() {
    return "http://127.0.0.1:" + port;
  }

  byte[] fetch(String path, String accept) {
    return RestClient.create()
        .get()
        .uri(origin() + path)
        .header("Accept", accept)
        .retrieve()
        .body(byte[].class);
  }

  static void resize(int width, int height, boolean isPhone) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", isPhone));
    browser.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", isPhone));
  }

  static List<String> takeLoggedErrors() {
    return browser.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  static List<String> loadedUrls() {
    Object urls =
        browser.executeScript("return performance.getEntriesByType('resource').map(e => e.name)");
    return ((List<?>) urls).stream().map(Object::toString).toList();
  }

  static WebElement button(String label) {
    return browser.findElement(By.xpath("//button[text()='" + label + "']"));
  }

  static void click(String label) {
    button(label).click();
    awaitResult();
  }

  /** Replaces the whole text at once, as a paste does. */
  static void paste(String text) {
    if (!one("#pasted").isDisplayed()) {
      one("#paste").click();
    }
    browser.executeScript(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
        one("#pasted"),
        text);
    awaitResult();
  }

  static void pointAt(WebElement element) {
    new Actions(browser, Duration.ZERO).moveToElement(element).perform();
  }

  static void awaitResult() {
    waitUntil(() -> "false".equals(one("#result").getDomAttribute("aria-busy")));
  }

  static void waitUntil(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(25)).atMost(Duration.ofSeconds(60)).until(condition);
  }

  static String text(String selector) {
    return (String)
        browser.executeScript(
            "return Array.from(document.querySelectorAll(arguments[0]), e => e.textContent).join('')",
            selector);
  }

  static WebElement one(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }
}
