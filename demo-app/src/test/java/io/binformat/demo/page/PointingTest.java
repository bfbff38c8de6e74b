package io.binformat.demo.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.PointerInput;

/** Reaching a byte's explanation on small screens, by finger, mouse and keyboard. */
class PointingTest extends BrowserTest {
  @Test
  void fitsAPhoneAndExplainsATappedByte() throws IOException {
    resize(390, 720, true);
    assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo(390L);
    assertThat(one("#size-JSON .bar").getSize().width).isGreaterThan(300);
    assertThat(isInView(one("#saving"))).isTrue();
    saveScreenshot("phone-top");

    WebElement name = all("#compact .tag .byte").get(4);
    browser.executeScript("arguments[0].scrollIntoView({ block: 'center' })", name);
    new Actions(browser, Duration.ZERO)
        .setActivePointer(PointerInput.Kind.TOUCH, "finger")
        .click(name)
        .perform();
    assertThat(text("#pointed .path")).isEqualTo("$.customer");
    assertThat(isInView(one("#pointed"))).isTrue();
    assertThat(isInView(name)).isTrue();
    saveScreenshot("phone-tapped");
  }

  @Test
  void explainsAByteOnAShortScreenWithoutScrolling() throws IOException {
    resize(1366, 650, false);
    pointAt(all("#compact .tag .byte").get(4));
    assertThat(text("#pointed .path")).isEqualTo("$.customer");
    assertThat(browser.executeScript("return scrollY")).isEqualTo(0L);
    assertThat(isInView(one("#pointed"))).isTrue();
    assertThat(isInView(one("#keys"))).isTrue();
    saveScreenshot("laptop");
  }

  @Test
  void movesThroughTheBytesByKeyboard() {
    resize(1366, 650, false);
    click("10 orders");
    assertThat(one("#keys").getText()).contains("↓", "Home", "End");

    press("#compact", Keys.END);
    assertThat(all("#compact > :last-child.pointed")).hasSize(1);
    assertThat(isInView(one(".pointed .byte"))).isTrue();

    Point first = press("#compact", Keys.HOME);
    assertThat(text("#pointed span:first-child")).isEqualTo("byte 0");
    int rowHeight = one(".pointed .byte").getSize().height;
    assertThat(press("#compact", Keys.ARROW_DOWN).y - first.y)
        .isBetween(rowHeight - 1, rowHeight + 1);
    assertThat(press("#compact", Keys.ARROW_UP).y).isEqualTo(first.y);

    press("#json", Keys.HOME, Keys.ARROW_DOWN, Keys.ARROW_DOWN);
    assertThat(text("#pointed .path")).isEqualTo("$[0].id");
  }

  /** Returns where the byte is that the keys lead to. */
  private static Point press(String pane, Keys... keys) {
    one(pane).sendKeys(keys);
    return one(".pointed .byte").getLocation();
  }

  /** Whether its top and its bottom are on screen, with nothing over them. */
  private static boolean isInView(WebElement element) {
    return (Boolean)
        browser.executeScript(
            """
            const { left, right, top, bottom } = arguments[0].getBoundingClientRect();
            return [top + 2, bottom - 2].every((y) =>
              arguments[0].contains(document.elementFromPoint((left + right) / 2, y)));
            """,
            element);
  }

  private static void saveScreenshot(String name) throws IOException {
    Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }
}
