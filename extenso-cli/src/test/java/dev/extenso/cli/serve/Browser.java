package dev.extenso.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The Chromium and the driver on the PATH. Selenium is given both, so that it fetches nothing. */
final class Browser implements AutoCloseable {
  /** Selenium warns that it has no DevTools binding for this browser. The tests use none. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  final ChromeDriver driver;

  /** Without a browser it skips the tests, unless the property {@code browser.required} is set. */
  Browser() {
    Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    Optional<File> chromedriver = onPath("chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      String reason = "chromium and chromedriver are not both on the PATH";
      assertThat(Boolean.getBoolean("browser.required")).withFailMessage(reason).isFalse();
      System.out.println("Skipping the playground's browser tests: " + reason + ".");
      abort(reason);
    }
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--window-size=1440,950",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .build(),
            options);
    driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
  }

  private static Optional<File> onPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst();
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  void click(String selector) {
    find(selector).click();
  }

  /** The text of each element that matches now. */
  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)",
            selector);
  }

  /** Waits until an element that matches holds the text. */
  void see(String selector, String text) throws InterruptedException {
    try {
      Client.await(() -> texts(selector).stream().anyMatch(each -> each.contains(text)));
    } catch (AssertionError never) {
      throw new AssertionError(selector + " lacks " + text + ": " + texts(selector), never);
    }
  }

  /** Presses keys wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  void pressControl(CharSequence key) {
    Keys control = System.getProperty("os.name").startsWith("Mac") ? Keys.COMMAND : Keys.CONTROL;
    new Actions(driver).keyDown(control).sendKeys(key).keyUp(control).perform();
  }

  /** Pastes a text in place of an editor's own. */
  void enter(String editor, String text) {
    WebElement content = find(editor + " .cm-content");
    content.click();
    pressControl("a");
    driver.executeScript(
        """
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", arguments[1]);
        arguments[0].dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        """,
        content,
        text);
  }

  /** Drops a file on the program's editor. */
  void drop(String name, byte[] bytes) {
    driver.executeScript(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[2]), c => c.charCodeAt(0))], arguments[1]));
        arguments[0].dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        """,
        find("#editor .cm-content"),
        name,
        Base64.getEncoder().encodeToString(bytes));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
