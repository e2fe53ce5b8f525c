package io.lambo.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * Headless browsers for tests. A test is skipped without its browser, unless
 * lambo.browser=required.
 */
public final class Browser {
  private Browser() {}

  /** Starts Chromium, with logs of its console and its requests. */
  public static ChromeDriver chromium() {
    ChromeOptions options =
        new ChromeOptions().setBinary(program("chromium", "chromium-browser", "google-chrome"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-dev-shm-usage",
        "--window-size=1400,1000");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    // Given both programs, Selenium looks for none and downloads nothing.
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver")).build(),
        options);
  }

  public static FirefoxDriver firefox() {
    FirefoxOptions options =
        new FirefoxOptions()
            .setBinary(program("firefox-esr", "firefox").toPath())
            .addArguments("-headless");
    return new FirefoxDriver(
        new GeckoDriverService.Builder().usingDriverExecutable(program("geckodriver")).build(),
        options);
  }

  /** Returns the text of each element that a selector finds, whether it is visible or not. */
  public static List<String> texts(RemoteWebDriver browser, String selector) {
    return ((List<?>)
            browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map((each) =>"
                    + " each.textContent)",
                selector))
        .stream().map(String::valueOf).toList();
  }

  /** Returns the corners of each curve in a figure, as JSON. */
  public static String curves(RemoteWebDriver browser, String figure) {
    return (String)
        browser.executeScript(
            "return"
                + " JSON.stringify(echarts.getInstanceByDom(document.querySelector(arguments[0])).getOption().series.filter((each)"
                + " => each.type === 'line').map((each) => each.data))",
            "#" + figure + " .chart");
  }

  /** Chooses an option of a menu by its text. */
  public static void choose(RemoteWebDriver browser, String menu, String text) {
    browser
        .findElements(By.cssSelector("#" + menu + " option"))
        .get(texts(browser, "#" + menu + " option").indexOf(text))
        .click();
  }

  /** Returns the first of some programs that is on the PATH. */
  public static File program(String... names) {
    Optional<File> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> new File(folder, name)))
            .filter(File::canExecute)
            .findFirst();
    String why = names[0] + " is not on the PATH";
    if (found.isEmpty()) {
      assertThat(System.getProperty("lambo.browser")).as(why).isNotEqualTo("required");
      System.out.println("Skipped a test of the report: " + why + ".");
    }
    return found.orElseGet(() -> Assumptions.abort(why));
  }
}
